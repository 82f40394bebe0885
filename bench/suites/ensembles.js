// The sprinkled and poset chains: their rates, and how the cost of a proposal grows with N.
import { linearActionOf } from '../../dist/mcmc/configuration.js';
import { createEnsemble, parseModel } from '../../dist/mcmc/model.js';
import { addon, resolveKernel } from '../../dist/native/addon.js';
import { RandomStream } from '../../dist/support/random-stream.js';
import { mcmc, report, scratch, yardstick } from '../measure.js';

const [BETA, EPSILON] = [0.01, 0.1];
const BLOCK = 1024;
const SECONDS = 0.3;
const SIZES = [50, 100, 200, 400, 800];

/** @param {number} seconds */
export const micro = (seconds) => `${Number((seconds * 1e6).toPrecision(3))} µs`;

/** Seconds per proposal of the whole process. @param {string} flags @param {number} sweeps */
function wholeProcess(flags, sweeps) {
  const common = `--beta ${BETA} --epsilon ${EPSILON} --threads 1 --seed bench --warmup 10 --out ${scratch()}`;
  const { seconds, result } = mcmc(`run ${flags} --sweeps ${sweeps} ${common}`);
  return seconds / result.proposals;
}

/**
 * Processor seconds to draw and test one proposal.
 * @param {Record<string, unknown>} options
 * @param {{recount?: boolean, beta?: number, kernel?: import('../../dist/native/addon.js').Kernel, seconds?: number}} [how]
 */
export function inProcess(options, { recount, beta = BETA, kernel, seconds = SECONDS } = {}) {
  const model = parseModel({ epsilon: EPSILON, ...options });
  const ensemble = createEnsemble(model);
  const { weights, constant } = linearActionOf(model);
  const random = RandomStream.derive('bench', 'ensembles');
  /** @type {import('../../dist/native/metropolis.js').MetropolisBinding} */
  const { Metropolis } = addon();
  const evaluator = { ...ensemble.evaluator, recount };
  const chain = new Metropolis(
    evaluator,
    ensemble.start(String(model.start), random),
    weights,
    constant,
    resolveKernel(kernel),
  );
  const block = new Float64Array(BLOCK * (1 + ensemble.moveWidth));
  const [weight, tally] = [Float64Array.of(beta), new Float64Array(4)];
  let made = 0;
  /** @param {number} time */
  const runFor = (time) => {
    const before = process.cpuUsage();
    for (let proposals = BLOCK; ; proposals += BLOCK) {
      ensemble.draw(random, block, BLOCK, 1, made);
      made += BLOCK;
      chain.advance(block, BLOCK, weight, tally);
      const { user, system } = process.cpuUsage(before);
      if (user + system > 1e6 * time) return (user + system) / 1e6 / proposals;
    }
  };
  runFor(seconds / 3);
  return runFor(seconds);
}

/** @param {string} label @param {Record<string, unknown>} options */
function reportGrowth(label, options) {
  const costs = SIZES.map((n) => inProcess({ ...options, n }));
  const last = SIZES.length - 1;
  const power = Math.log(costs[last] / costs[0]) / Math.log(SIZES[last] / SIZES[0]);
  report(`${label}: power of N, from ${SIZES[0]} to ${SIZES[last]}`, power, '', {
    under: 2,
    detail: costs.map(micro).join(', '),
  });
}

export function run() {
  const baseline = yardstick(`chain 200 ${BETA} ${EPSILON}`);
  for (const dim of [2, 4]) {
    const cost = wholeProcess(`--ensemble sprinkled --n 200 --dim ${dim}`, 150);
    report(`sprinkled, N = 200, ${dim}D`, baseline / cost, '× yardstick', {
      atLeast: 20,
      detail: `${micro(cost)} a proposal, against ${micro(baseline)}`,
    });
  }

  // The recount has the same moves and bit counts, and counts once for each move that is possible.
  const recount = inProcess({ ensemble: 'poset', n: 64 }, { recount: true });
  const cost = inProcess({ ensemble: 'poset', n: 64 });
  const whole = wholeProcess('--ensemble poset --n 64', 10_000);
  report('poset, N = 64', recount / cost, '× recount', {
    atLeast: 5,
    detail: `${micro(cost)} a proposal, against ${micro(recount)}; ${micro(whole)} in a whole run`,
  });

  reportGrowth('sprinkled, 2D', { ensemble: 'sprinkled', dim: 2 });
  reportGrowth('sprinkled, 4D', { ensemble: 'sprinkled', dim: 4 });
  reportGrowth('poset', { ensemble: 'poset' });
}
