// The action of 2^15 sprinkled points: the whole process against the yardstick, and on two threads.
import { availableParallelism } from 'node:os';
import { mcmc, median, report, yardstick } from '../measure.js';

const N = 2 ** 15;
const REPEATS = 5;
export const DIAMOND = '--spacetime minkowski-diamond --dim 4';
export const DE_SITTER = '--spacetime de-sitter-slab --dim 2 --eta0 0.5';

/** @param {string} flags */
const seconds = (flags) =>
  median(Array.from({ length: REPEATS }, () => mcmc(`action --seed bench ${flags}`).seconds));

/** @param {string} label @param {string} spacetime @param {string} yardstickJob @param {number} bar */
function againstYardstick(label, spacetime, yardstickJob, bar) {
  const reference = yardstick(`${yardstickJob} ${N}`);
  /** @type {Record<string, number | undefined>} */
  const bars = { avx512: bar, avx2: bar / 3 };
  /** @type {string[]} */
  const kernels = mcmc('info').result.kernels;
  for (const kernel of kernels.toReversed()) {
    const ours = seconds(`${spacetime} --n ${N} --threads 1 --kernel ${kernel}`);
    const detail = `${ours.toFixed(3)} s against ${reference.toFixed(1)} s`;
    report(`${label}, N = 2^15, ${kernel}`, reference / ours, '×', { atLeast: bars[kernel], detail });
  }
}

/** @param {number} power @param {number} [atLeast] */
function twoThreads(power, atLeast) {
  const [one, two] = [1, 2].map((threads) => seconds(`${DIAMOND} --n ${2 ** power} --threads ${threads}`));
  const detail = `${two.toFixed(3)} s against ${one.toFixed(3)} s`;
  report(`4D diamond, N = 2^${power}, two threads against one`, one / two, '×', { atLeast, detail });
}

export function run() {
  againstYardstick('4D diamond', DIAMOND, 'diamond4', 30);
  againstYardstick('de Sitter slab', DE_SITTER, 'desitter2', 100);
  report('start-up, on one thread in any case (N = 32)', seconds(`${DIAMOND} --n 32`), 's');
  if (availableParallelism() < 2) return;
  twoThreads(15, 1.7);
  twoThreads(16, 1.7);
}
