// Errors of derived quantities, from leaving out one block of consecutive rows at a time.
import { chunk } from 'es-toolkit/array';
import { finiteOrNull, meanOf, sumOf, varianceOf } from '../../support/lists.js';
import { autocorrelationTime } from './autocorrelation-time.js';
import { Series } from './series.js';

/** Rows are gathered in fine blocks, which show each quantity's own τ. Four make one block of the jackknife. */
export const FINE_BLOCKS = 128;
export const BLOCKS = 32;
/** Below this many independent samples, an error is too uncertain to go by. */
export const MIN_EFFECTIVE_SAMPLES = 20;
/** In fine blocks. A shorter τ cannot be told from noise. */
const RESOLVED_TAU = 2;
/** Of fine blocks. A normal distribution has 3, and this much means that under a dozen blocks carry the scatter. */
const MAX_KURTOSIS = FINE_BLOCKS / 12;
export const PATCHY = 'rests on a few rare states; run longer';
export interface Estimate {
  mean: number | null;
  error: number | null;
}

/** How well the blocks of one quantity stand for independent samples. */
export interface Mixing {
  /** What the jackknife's error misses, as a factor. */
  widening: number;
  /** The length in units of τ; infinite if τ is too short for the blocks to show. */
  independent: number;
  /** Its scatter comes from a few blocks, so there may be rarer states yet that no row has shown. */
  patchy: boolean;
}

export function isPatchy(blocks: readonly number[]): boolean {
  const mean = meanOf(blocks);
  const moment = (power: number) => meanOf(blocks.map((block) => (block - mean) ** power));
  return moment(4) > MAX_KURTOSIS * moment(2) ** 2;
}

/** From what each fine block adds to the quantity. */
export function mixingOf(influences: readonly number[]): Mixing {
  const series = new Series();
  for (const influence of influences) series.push(influence);
  const tau = Math.max(autocorrelationTime(series) || 1, 1);
  // The share of the variance that lies between blocks, for an exponential decay of this τ.
  const [rho, length] = [(tau - 1) / (tau + 1), FINE_BLOCKS / BLOCKS];
  const missed = (2 * rho * (1 - rho ** length)) / (length * (1 - rho * rho));
  // The jackknife's few blocks can scatter too little by chance, and then the fine ones are the better guide.
  const byChance = (length * varianceOf(influences)) / varianceOf(chunk(influences, length).map(sumOf));
  return {
    widening: Math.sqrt(Math.max(1 / (1 - missed), Number.isFinite(byChance) ? byChance : 0)),
    patchy: isPatchy(influences),
    independent: tau > RESOLVED_TAU ? FINE_BLOCKS / tau : Infinity,
  };
}

/** Why the error of a quantity that mixes like this cannot be trusted, if it cannot. */
export function whyUnsure({ independent, patchy }: Mixing): string | undefined {
  if (independent < MIN_EFFECTIVE_SAMPLES) return 'too short for its own autocorrelation time; run longer';
  return patchy ? PATCHY : undefined;
}

/** From the values with each block left out. NaN if any of them is. */
export function jackknifeError(replicates: readonly number[]): number {
  const { length } = replicates;
  return Math.sqrt((varianceOf(replicates) * (length - 1) ** 2) / length);
}

export function jackknife(whole: number, replicates: readonly number[], widening = 1): Estimate {
  const error = widening * jackknifeError(replicates);
  // What is left of the error of a constant is rounding.
  return { mean: finiteOrNull(whole), error: error > 1e-13 * Math.abs(whole) ? finiteOrNull(error) : null };
}

/** Adds up rows of sums. */
export function addSums(parts: readonly Float64Array[]): Float64Array {
  const total = new Float64Array(parts[0].length);
  for (const part of parts) for (let k = 0; k < total.length; k++) total[k] += part[k];
  return total;
}

/** Merges the sums of fine blocks into `blocks`, and gives the total without each of them. */
export function leaveOneOut(fine: readonly Float64Array[], blocks: number): Float64Array[] {
  const total = addSums(fine);
  const size = fine.length / blocks;
  return Array.from({ length: blocks }, (_, block) => {
    const sums = addSums(fine.slice(block * size, (block + 1) * size));
    for (let k = 0; k < sums.length; k++) sums[k] = total[k] - sums[k];
    return sums;
  });
}
