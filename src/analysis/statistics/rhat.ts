// Rank-normalised split R-hat (Vehtari, Gelman, Simpson, Carpenter and Bürkner, arXiv:1903.08008).
import { meanOf, varianceOf } from '../../support/lists.js';

export const MAX_RHAT = 1.05;
/** Longer half-chains are thinned evenly, which moves R-hat by about 1 / this. */
const MAX_DRAWS = 512;
/** Many chains fix it as well with fewer draws each. */
const MAX_POOLED = 32 * MAX_DRAWS;

/** The standard normal quantile, to 4.5e-4 (Abramowitz and Stegun 26.2.23). */
function normalQuantile(p: number): number {
  const t = Math.sqrt(-2 * Math.log(Math.min(p, 1 - p)));
  const z =
    t - (2.515517 + t * (0.802853 + t * 0.010328)) / (1 + t * (1.432788 + t * (0.189269 + t * 0.001308)));
  return p < 0.5 ? -z : z;
}

/** Tied values share their mean rank. */
function normalScores(values: Float64Array, sorted: Float64Array): Float64Array {
  const scores = new Map<number, number>();
  for (let first = 0, end = 1; first < sorted.length; first = end++) {
    while (sorted[end] === sorted[first]) end++;
    scores.set(sorted[first], normalQuantile(((first + 1 + end) / 2 - 3 / 8) / (sorted.length + 1 / 4)));
  }
  return values.map((value) => scores.get(value)!);
}

/** `values` holds the half-chains one after another. */
function scaleReduction(values: Float64Array, sorted: Float64Array, length: number): number {
  if (sorted[0] === sorted.at(-1)) return 1;
  const scores = normalScores(values, sorted);
  const halves = Array.from({ length: values.length / length }, (_, k) =>
    scores.subarray(k * length, (k + 1) * length),
  );
  const within = meanOf(halves.map(varianceOf));
  // Rounding leaves a constant half-chain a variance of about 1e-30.
  return within < 1e-20
    ? Infinity
    : Math.sqrt((length - 1) / length + varianceOf(halves.map(meanOf)) / within);
}

/** The larger of the bulk and the folded R-hat. Infinite for chains frozen apart, NaN below four values. */
export function splitRhat(chains: readonly (readonly number[])[]): number {
  const length = Math.min(
    MAX_DRAWS,
    Math.max(Math.floor(MAX_POOLED / chains.length), 16),
    ...chains.map((chain) => Math.floor(chain.length / 2)),
  );
  if (length < 2 || chains.length === 0) return NaN;
  const values = new Float64Array(2 * length * chains.length);
  chains.forEach((chain, index) => {
    const stride = chain.length / (2 * length);
    for (let k = 0; k < 2 * length; k++) values[2 * length * index + k] = chain[Math.floor(k * stride)];
  });
  const sorted = values.toSorted();
  const median = (sorted[values.length / 2 - 1] + sorted[values.length / 2]) / 2;
  const folded = values.map((value) => Math.abs(value - median));
  return Math.max(scaleReduction(values, sorted, length), scaleReduction(folded, folded.toSorted(), length));
}
