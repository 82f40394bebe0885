// The integrated autocorrelation time τ = 1 + 2 Σ ρ(t), by Geyer's initial monotone sequence (Stat. Sci. 7, 473).
import { meanOf } from '../../support/lists.js';
import type { Series } from './series.js';

/** Beyond this lag, blocks are merged instead: the cost stays linear, and the error of a mean is the same. */
const MAX_LAG = 32;
const MIN_BLOCKS_TO_MERGE = 256;
const MERGED = 4;
const MIN_BLOCKS = 40;

/** The sum of the autocovariances at `lag` and `lag` + 1. */
function pairAt(centred: Float64Array, lag: number): number {
  let sum = 0;
  for (let k = lag, before = 0; k < centred.length; k++) {
    const earlier = centred[k - lag];
    sum += centred[k] * (earlier + before);
    before = earlier;
  }
  return sum / centred.length;
}

function merge(values: ArrayLike<number>, size: number): Float64Array {
  const merged = new Float64Array(Math.floor(values.length / size));
  for (let k = 0; k < merged.length * size; k++) merged[Math.floor(k / size)] += values[k] / size;
  return merged;
}

/** The limit of (length × variance of the mean). */
function asymptoticVariance(values: ArrayLike<number>): number {
  const { length } = values;
  const mean = meanOf(values);
  const centred = new Float64Array(length);
  let sum = 0;
  for (let k = 0; k < length; k++) {
    centred[k] = values[k] - mean;
    sum -= (centred[k] * centred[k]) / length;
  }

  let lag = 0;
  for (let pair = Infinity; lag + 1 < length; lag += 2) {
    if (lag >= MAX_LAG && length >= MIN_BLOCKS_TO_MERGE) {
      return MERGED * asymptoticVariance(merge(centred, MERGED));
    }
    pair = Math.min(pair, pairAt(centred, lag));
    if (pair <= 0) break;
    sum += 2 * pair;
  }
  // Subtracting the sample mean lowers every autocovariance in the window (Wolff, hep-lat/0306017).
  return sum * (1 + Math.max(2 * lag - 1, 0) / length);
}

/**
 * In values pushed; 1 for independent ones. NaN for a constant series. A weak, slow mode drowns in the noise of
 * single lags, so where one is known to exist, with the time `slowestTau`, blocks of that length are used.
 */
export function autocorrelationTime(series: Series, slowestTau = 0): number {
  const { blockMeans, blockSize, variance } = series;
  const size = Math.floor(Math.min(slowestTau / blockSize, blockMeans.length / MIN_BLOCKS));
  const limit =
    size > 1 ? size * asymptoticVariance(merge(blockMeans, size)) : asymptoticVariance(blockMeans);
  const tau = (blockSize * limit) / variance;
  // The floor keeps an alternating series from claiming an error of zero.
  return series.changes === 0 ? NaN : Math.max(tau, 1 / Math.max(Math.log10(series.count), 1));
}
