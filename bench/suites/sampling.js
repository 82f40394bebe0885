// What a study pays for: growth with N, the cold phase, and effective samples near the transition.
import { mcmc, report, scratch } from '../measure.js';

export const optional = true;

/** @param {string} line */
const sampled = (line) => mcmc(`${line} --threads 1 --seed 1 --out ${scratch()}`);

/** @param {string} label @param {string} flags @param {number} proposals */
function reportCost(label, flags, proposals) {
  const { result } = sampled(
    `run ${flags} --warmup 0 --sweeps 100 --steps-per-sweep ${Math.ceil(proposals / 100)}`,
  );
  report(label, (1e9 * result.seconds) / result.proposals, 'ns', {
    detail: `a proposal, acceptance ${result.observables.acceptance.mean.toFixed(3)}`,
  });
}

export function run() {
  for (const n of [32, 64, 128, 256, 512, 1024, 2048, 4096]) {
    reportCost(`N = ${n}`, `--n ${n} --epsilon 0.1 --beta ${150 / n}`, 1e11 / (n * n + 1e4));
  }
  for (const n of [50, 200]) {
    reportCost(`N = ${n}, cold phase`, `--n ${n} --epsilon 0.21 --beta ${110 / n} --start layers`, 5e8 / n);
  }
  for (const n of [50, 100, 200, 1000]) {
    reportCost(
      `N = ${n}, passes`,
      `--n ${n} --epsilon 0.21 --beta ${70 / n} --pass-fraction 1`,
      4e9 / (n + 100),
    );
  }
  for (const moves of ['--pass-fraction 0', '--pass-fraction 1']) {
    const flags = `--n 50 --epsilon 0.21 ${moves}`;
    const { seconds, result } = sampled(`run ${flags} --beta 1.337 --sweeps 100000`);
    const { ess, tau } = result.observables.action;
    report(`N = 50 at β_c, ${moves}`, ess / seconds, 'ESS/s', {
      detail: `τ = ${tau.toFixed(0)} sweeps`,
    });
    for (const [method, sweeps] of [
      ['multicanonical', 80_000],
      ['tempering', 8000],
    ]) {
      const scan = sampled(`scan ${flags} --method ${method} --sweeps ${sweeps} --chains 1`);
      report(`  ${method}`, scan.result.transitions[0].round_trips / scan.seconds, 'trips/s');
    }
  }
}
