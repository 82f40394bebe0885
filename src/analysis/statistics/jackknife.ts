// Errors of derived quantities, from leaving out one block of rows at a time.
import { finiteOrNull, meanOf, productOf, sumOf } from '../../support/lists.js';

export const BLOCKS = 64;
/** A mean that k rare events carry gets the error of k plus this many, as too few events also make it too small. */
const UNSEEN_EVENTS = 4;

export interface Estimate {
  mean: number | null;
  error: number | null;
}

/** An estimate, with what tells whether its error holds. */
export interface Quantity extends Estimate {
  /** The effective sample size. */
  samples: number;
  /** Of what the blocks add to it: 3 if they are normal, and more if a few of them carry the scatter. */
  kurtosis: number;
  /** Of a column's single values. A fluctuation has none. */
  variance?: number;
  /** Of a column of chains at one β. */
  tau?: number;
  rhat?: number;
  /** Values that were not finite, and all values. */
  skipped?: readonly [some: number, of: number];
}

/** How some blocks scatter about their mean. */
export function scatterOf(
  blocks: readonly number[],
): Record<'squares' | 'kurtosis' | 'correlation' | 'widening', number> {
  const mean = meanOf(blocks);
  const offsets = blocks.map((block) => block - mean);
  const [squares, cubes, fourths] = [2, 3, 4].map((power) => sumOf(offsets.map((x) => x ** power)));
  return {
    squares,
    kurtosis: (blocks.length * fourths) / squares ** 2 || 0,
    /** Between neighbours. */
    correlation: productOf(offsets.slice(1), offsets) / squares || 0,
    /** For k events, the squared skewness of their sum is 1 / k. */
    widening: Math.sqrt(1 + ((UNSEEN_EVENTS * cubes ** 2) / squares ** 3 || 0)),
  };
}

/** From the values with each block left out. Blocks that are `serial` follow each other in time, and may be correlated. */
export function jackknife(whole: number, replicates: readonly number[], serial = true): Quantity {
  const { length } = replicates;
  const { squares, kurtosis, correlation, widening } = scatterOf(replicates);
  // To count a correlation that is within its noise would widen every error.
  const rho = serial && correlation > 1 / Math.sqrt(length) ? correlation : 0;
  const independent = (length * (1 - rho)) / (1 + rho);
  // The variance of Student's distribution allows for the few blocks.
  const student = Math.max(length - 1, 3) / Math.max(length - 3, 1);
  const error = widening * Math.sqrt((student * (length - 1) * squares) / independent);
  return {
    mean: finiteOrNull(whole),
    // What is left of the error of a constant is rounding.
    ...(error <= 1e-13 * Math.abs(whole)
      ? { error: null, samples: Infinity, kurtosis: 0 }
      : { error: finiteOrNull(error), samples: rho > 1 / 3 ? independent : Infinity, kurtosis }),
  };
}

/**
 * Where a column hardly changes, so many samples may lack a few steps of this size, however well its tails are known.
 * If that is the larger error, the shape of the scatter no longer matters.
 */
export function withUnseenEvents(quantity: Quantity, samples: number, step = Infinity): Quantity {
  const error = (Math.sqrt(UNSEEN_EVENTS) * step) / samples;
  if (error > (quantity.error ?? 0) && error < Infinity) return { ...quantity, error, samples, kurtosis: 0 };
  return { ...quantity, samples: Math.min(quantity.samples, samples) };
}

/** Adds up rows of sums. */
export function addSums(parts: readonly Float64Array[]): Float64Array {
  const total = new Float64Array(parts[0].length);
  for (const part of parts) for (let k = 0; k < total.length; k++) total[k] += part[k];
  return total;
}

/** The total without each block. */
export const leaveOneOut = (blocks: readonly Float64Array[], total = addSums(blocks)): Float64Array[] =>
  blocks.map((block) => total.map((sum, k) => sum - block[k]));
