// Far swaps of 2D orders against the paper's method: whole process, one thread, ε = 0.1, β = 150/N.
import { mcmc, median, report, scratch, yardstick } from '../measure.js';

/** Each run lasts about three seconds. */
const CASES = [
  { n: 50, bars: { avx512: 35, avx2: 15 }, proposals: 2e7 },
  { n: 200, bars: { avx512: 90, avx2: 50 }, proposals: 4e6 },
  { n: 1000, bars: { avx512: 280, avx2: 150 }, proposals: 5e5 },
];
const REPEATS = 3;

/** @param {number} n @param {number} sweeps @param {string} flags */
function nanoseconds(n, sweeps, flags) {
  const { seconds, result } = mcmc(
    `run --n ${n} --epsilon 0.1 --beta ${150 / n} --warmup 0 --sweeps ${sweeps} --threads 1 --seed 1 --out ${scratch()} ${flags}`,
  );
  return (1e9 * seconds) / result.proposals;
}

export function run() {
  /** @type {('avx512' | 'avx2')[]} */
  const kernels = mcmc('info').result.kernels.filter((/** @type {string} */ name) => name in CASES[0].bars);
  for (const { n, bars, proposals } of CASES) {
    const sweepsFor = (/** @type {string} */ kernel) =>
      Math.ceil(proposals / (kernel === 'avx512' ? 1 : 3) / ((n * (n - 1)) / 2));
    // In turns, so that a change in the machine's speed meets both sides.
    const rounds = Array.from({ length: REPEATS }, () => ({
      baseline: 1e9 * yardstick(`chain ${n} ${150 / n} 0.1`),
      ours: kernels.map((kernel) => nanoseconds(n, sweepsFor(kernel), `--kernel ${kernel}`)),
    }));
    const baseline = median(rounds.map((round) => round.baseline));
    kernels.forEach((kernel, k) => {
      const ours = median(rounds.map((round) => round.ours[k]));
      report(`N = ${n}, ${kernel}`, baseline / ours, '×', {
        atLeast: bars[kernel],
        detail: `${ours.toFixed(0)} ns a proposal, yardstick ${baseline.toFixed(0)} ns`,
      });
    });
  }
  const [small, large] = [2048, 4096].map((n) => nanoseconds(n, 1, '--steps-per-sweep 100000'));
  report('a swap at N = 4096 over one at N = 2048', large / small, '×', {
    under: 5,
    detail: `${large.toFixed(0)} and ${small.toFixed(0)} ns`,
  });
}
