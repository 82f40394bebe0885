// The 2D-order chain against the paper's method: whole process, one thread, ε = 0.1, β = 0.01.
import { mcmc, median, report, scratch, yardstick } from '../measure.js';

/** Each run lasts about two seconds with AVX-512. */
const CASES = [
  { n: 50, bar: 25, proposals: 2e7 },
  { n: 200, bar: 80, proposals: 4e6 },
  { n: 1000, bar: 200, proposals: 5e5 },
];
/** The share of a bar that each kernel must reach. */
const SHARES = new Map([
  ['avx512', 1],
  ['avx2', 1 / 3],
]);
const REPEATS = 3;

/** @param {number} n @param {number} proposals @param {string} flags */
function chain(n, proposals, flags) {
  const sweeps = Math.ceil(proposals / ((n * (n - 1)) / 2));
  const run = mcmc(
    `run --n ${n} --warmup 0 --sweeps ${sweeps} --threads 1 --seed 1 --out ${scratch()} ${flags}`,
  );
  return { ...run, nanoseconds: (1e9 * run.seconds) / run.result.proposals };
}

export function run() {
  /** @type {string[]} */
  const kernels = mcmc('info').result.kernels.filter((/** @type {string} */ name) => SHARES.has(name));
  for (const { n, bar, proposals } of CASES) {
    // In turns, so that a change in the machine's speed meets both sides.
    const rounds = Array.from({ length: REPEATS }, () => ({
      baseline: 1e9 * yardstick(`chain ${n} 0.01 0.1`),
      ours: kernels.map((kernel) => {
        const length = kernel === 'avx512' ? proposals : proposals / 3;
        return chain(n, length, `--epsilon 0.1 --beta 0.01 --kernel ${kernel}`).nanoseconds;
      }),
    }));
    const baseline = median(rounds.map((round) => round.baseline));
    kernels.forEach((kernel, k) => {
      const nanoseconds = median(rounds.map(({ ours }) => ours[k]));
      report(`N = ${n}, ${kernel}`, baseline / nanoseconds, '×', {
        atLeast: bar * (SHARES.get(kernel) ?? 0),
        detail: `${nanoseconds.toFixed(0)} ns a proposal, yardstick ${baseline.toFixed(0)} ns`,
      });
    });
  }
}
