// Errors of derived quantities, from leaving out one block of consecutive rows at a time.
import { finiteOrNull, varianceOf } from '../../support/lists.js';

/** Rows are gathered in this many blocks, and neighbours are merged if the blocks prove too short. */
export const FINE_BLOCKS = 32;
const MIN_BLOCKS = 8;
/** A block of L rows misses about τ / 2L of the variance. */
const TAUS_PER_BLOCK = 10;

export interface Estimate {
  mean: number | null;
  error: number | null;
}

/** The most blocks that stay independent in a series `taus` autocorrelation times long. */
export function blockCount(taus: number): number {
  let blocks = FINE_BLOCKS;
  while (blocks > MIN_BLOCKS && !(taus >= TAUS_PER_BLOCK * blocks)) blocks /= 2;
  return blocks;
}

/** From the values with each block left out. NaN if any of them is. */
export function jackknifeError(replicates: readonly number[]): number {
  const { length } = replicates;
  return Math.sqrt((varianceOf(replicates) * (length - 1) ** 2) / length);
}

export function jackknife(whole: number, replicates: readonly number[]): Estimate {
  const error = jackknifeError(replicates);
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
