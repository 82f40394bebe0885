// The mean interval abundances of n points sprinkled into a flat causal diamond.
//
// Let u be the share of the diamond's volume between a random point and the top. A second point lies in its future
// with probability u, and the interval between them then has the volume u u', with u' distributed as u. The other
// n − 2 points fall into it binomially. Everything is summed on a grid in t = −ln(volume).
import type { Dimension } from '../../causal-set/benincasa-dowker.js';

const STEP = 0.01;
/** The grid ends where an interval's expected size is e to the minus this. */
const DEPTH = 14;

/** The density of s = u^(2/d): in null coordinates, s = ab with a measure (a − b)^(d−2) on 0 < b < a < 1. */
const DENSITY_OF_S: Record<Dimension, (s: number) => number> = {
  2: (s) => -Math.log(s),
  3: (s) => 6 * (1 - Math.sqrt(s)) ** 2,
  4: (s) => 6 * (1 - s * s) + 12 * s * Math.log(s),
};

/** For each step of t, the chance that one point precedes another with that volume between them. It only grows. */
const pairChances: Record<Dimension, number[]> = { 2: [], 3: [], 4: [] };

function pairChancesUpTo(length: number, dim: Dimension): number[] {
  const chances = pairChances[dim];
  if (chances.length >= length) return chances;
  const single = Float64Array.from({ length }, (_, k) => {
    const s = Math.exp((-2 * k * STEP) / dim);
    return ((2 * s) / dim) * DENSITY_OF_S[dim](s) * STEP;
  });
  const related = single.map((share, k) => share * Math.exp(-k * STEP));
  for (let k = chances.length; k < length; k++) {
    let sum = 0;
    for (let j = 0; j <= k; j++) sum += related[j] * single[k - j];
    chances.push(sum);
  }
  return chances;
}

/** For interval sizes from 0 to `sizes` − 1. */
export function flatAbundances(n: number, dim: Dimension, sizes: number): number[] {
  const length = Math.ceil(((Math.log(n) + DEPTH) * (dim / 2)) / STEP);
  const chances = pairChancesUpTo(length, dim);
  const abundances = new Array<number>(Math.min(sizes, n - 1)).fill(0);
  const logSteps = abundances.map((_, m) => Math.log((n - 2 - m) / (m + 1)));
  for (let k = 1; k < length; k++) {
    const [logVolume, logRest] = [-k * STEP, Math.log1p(-Math.exp(-k * STEP))];
    let logBinomial = (n - 2) * logRest;
    for (let m = 0; m < abundances.length; m++) {
      abundances[m] += n * (n - 1) * chances[k] * Math.exp(logBinomial);
      logBinomial += logSteps[m] + logVolume - logRest;
    }
  }
  return abundances;
}
