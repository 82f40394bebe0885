// For each check, a study in which it fires, and one like it in which it is silent.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import * as assert from 'uvu/assert';
import { analyzeStudies } from '../../dist/analysis/analyze-studies.js';
import { checksOf } from '../../dist/analysis/estimators/list.js';
import { run, scan } from '../../dist/index.js';
import { openStudy } from '../../dist/storage/open-study.js';
import { scratch } from '../helpers/cli.js';
import { suite } from '../helpers/suite.js';
import {
  autoregressive,
  canonicalChain,
  squareWave,
  storedChain,
  streamOf,
  studyOf,
  threeLevels,
} from './synthetic.js';

const test = suite('checks');
const noise = (seed, length = 4000, mean = 0, rho = 0) => autoregressive(streamOf(seed), rho, length, mean);
const analysed = (chains, beta) => analyzeStudies([studyOf(chains)], { beta });
const plain = (...columns) => analysed(columns.map((action, index) => canonicalChain(1, action, { index })));
/** A Gaussian density of states: the mean action is −beta. */
const gaussian = (beta, mean = -beta) =>
  canonicalChain(beta, noise(beta, 4000, mean), { file: `at ${beta}` });
const dragged = (options) =>
  scan({
    method: 'steered',
    n: 10,
    epsilon: 0.5,
    sweeps: 800,
    dragSweeps: 200,
    seed: 'checks',
    threads: 1,
    ...options,
    out: scratch(),
  });

/** Each takes whether the check should fire. */
const CASES = {
  unfinished: (fires) => analysed([{ ...gaussian(0), complete: !fires }]),
  async 'rounded-weights'(fires) {
    // New chains refuse such weights, but stored ones may have them.
    const { out } = await run({
      n: 6,
      beta: 1,
      action: { weights: [-0.3, 0, 9] },
      sweeps: 9,
      out: scratch(),
    });
    const [chain] = openStudy(out).chains;
    const origin = structuredClone(chain.origin);
    origin.spec.model.action.weights[2] = fires ? 1e9 : 9;
    return analysed([{ ...chain, origin }]);
  },
  impossible: (fires) =>
    run({
      n: 20,
      epsilon: 0.5,
      beta: 3,
      sweeps: 200,
      start: fires ? 'hot' : 'cold',
      seed: 'o3',
      out: scratch(),
    }),
  'starts-disagree': (fires) =>
    analysed([
      gaussian(1),
      canonicalChain(1, noise('cold', 4000, fires ? -1.2 : -1), { start: 'layers', index: 1 }),
    ]),
  'no-overlap': (fires) => analysed([gaussian(0), gaussian(fires ? 12 : 2)], [1, 6]),
  unsolved(fires) {
    // Two walkers of one weight but for a constant, which a hole at their mean action hides from the first guess.
    const action = noise('levels').map((_, row) => (row % 2 ? 1 : -1));
    const walkers = [0, fires ? 1e5 : 10].map((shift, index) => {
      const logWeight = (s) => -s + (s === 0 ? 0 : shift);
      return storedChain(
        { method: 'multicanonical', betas: [0.5, 1.5], index, logWeight },
        { beta: action.map(() => NaN), action },
      );
    });
    return analysed(walkers);
  },
  'few-round-trips': (fires) => analysed([squareWave(fires ? 19 : 21)]),
  'r-hat': (fires) =>
    plain(
      noise('a'),
      noise('b').map((x) => (fires ? 4 * x : x)),
    ),
  'betas-disagree': (fires) => analysed([gaussian(0), gaussian(0.2, fires ? -0.5 : -0.2), gaussian(0.4)]),
  extrapolated: (fires) => analysed([gaussian(0)], [fires ? 2 : 0.3]),
  'few-samples': (fires) => plain(noise('slow', fires ? 600 : 20_000, 0, 0.9)),
  frozen: (fires) => plain(fires ? new Float64Array(4000) : noise('free')),
  'rare-states': (fires) => plain(noise('rare').map((x, row) => x + (fires && row % 1500 === 999 ? 300 : 0))),
  'no-maximum': (fires) => analysed([{ ...squareWave(41), betas: [0.8, fires ? 0.98 : 1.2] }]),
  'rival-maximum': (fires) => analysed([threeLevels(fires ? -20 : -14)]),
  'left-out'(fires) {
    const action = noise('some');
    const dimension = action.map((s) => (fires && s > 3 ? NaN : s));
    return analysed([storedChain({ betas: [1] }, { beta: action.map(() => 1), action, dimension })]);
  },
  'few-visits': (fires) =>
    scan({
      method: 'tempering',
      n: 8,
      epsilon: 0.5,
      beta: [0, 0.5, 1],
      sweeps: fires ? 20 : 2000,
      chains: 1,
      seed: 'checks',
      out: scratch(),
    }),
  'directions-disagree': (fires) => dragged(fires ? { n: 30, stepsPerSweep: 10 } : {}),
  'short-drags': (fires) => dragged(fires ? { dragSweeps: 50 } : {}),
  'few-drags': (fires) => dragged(fires ? { chains: 2 } : {}),
};

test('there are at most 20, and each has its case', () => {
  const codes = checksOf().map(({ code }) => code);
  assert.equal(codes, Object.keys(CASES));
  assert.ok(codes.length <= 20);
});

for (const [code, studyFor] of Object.entries(CASES)) {
  test(`${code} fires, and is silent`, async () => {
    for (const fires of [true, false]) {
      const { findings, averages = [] } = await studyFor(fires);
      const codes = [
        ...findings.map((finding) => finding.code),
        ...averages.flatMap((row) => row.warning_codes),
      ];
      assert.is(codes.includes(code), fires, `${fires}: ${codes}`);
      for (const { message } of findings) assert.not.match(message, /undefined|NaN|null/);
    }
  });
}

test('a row keeps all its reasons, and a remark is no finding', async () => {
  const { averages, findings } = await plain(noise('a', 300, 0, 0.9), noise('b', 300, 5, 0.9));
  assert.equal(averages[0].warning_codes.slice(0, 2).sort(), ['few-samples', 'r-hat']);
  const { statistic, limit, remedy } = findings.find(({ code }) => code === 'r-hat');
  assert.equal([statistic, limit, remedy.kind], [averages[0].rhat, 1.05, 'longer']);
  const remarked = await CASES['left-out'](true);
  assert.equal([remarked.findings, remarked.next, remarked.remarks.length], [[], null, 1]);
});

test('drags that are only few or short are not said to disagree', async () => {
  for (const short of [{ chains: 1, sweeps: 400 }, { dragSweeps: 80 }]) {
    const { start_check, transitions } = await dragged(short);
    assert.equal(
      [start_check, transitions[0].converged, transitions[0].directions_agree],
      ['unchecked', false, true],
    );
  }
});

test('the page of warnings follows the list; scripts/write-warnings.js writes it again', () => {
  const local = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));
  const fresh = scratch('warnings.md');
  execFileSync(process.execPath, [local('scripts/write-warnings.js'), fresh]);
  assert.is(readFileSync(local('docs/warnings.md'), 'utf8'), readFileSync(fresh, 'utf8'));
});

test.run();
