// The mean of a column over chains of one distribution, with an error that allows for autocorrelation.
import { chunk } from 'es-toolkit/array';
import { sumBy } from 'es-toolkit/math';
import { finiteOrNull, meanOf } from '../../support/lists.js';
import { autocorrelationTime } from './autocorrelation-time.js';
import { BLOCKS, scatterOf, type Quantity } from './jackknife.js';
import { MAX_RHAT, splitRhat } from './rhat.js';
import type { Series } from './series.js';

export const TAU_CONVENTION = 'tau = 1 + 2 sum rho(t), in logged rows; ess = rows / tau';

const MIN_ROWS = 8;
/** Standard deviations of χ² by which the chains' means must scatter too widely before that sets the error. */
const SCATTER_SIGNIFICANCE = 5;

/** The chains may differ in length. If another of their columns is known to be slower, `slowestTau` is its τ. */
export function pool(all: readonly Series[], slowestTau = 0): Quantity {
  const [rows, unfit] = [sumBy(all, (chain) => chain.count), sumBy(all, (chain) => chain.skipped)];
  const skipped = [unfit, rows + unfit] as const;
  const origin = all.find((chain) => chain.count > 0)?.mean ?? NaN;
  const pooled = (term: (chain: Series) => number) =>
    sumBy(all, (chain) => (chain.count > 0 ? chain.count * term(chain) : 0)) / rows;
  const mean = origin + pooled((chain) => chain.mean - origin);
  const chains = all.filter((chain) => chain.count >= MIN_ROWS);
  if (chains.length === 0)
    return {
      mean: finiteOrNull(mean),
      error: null,
      samples: Math.min(rows, 1),
      kurtosis: 0,
      variance: 0,
      skipped,
    };

  const rhat = splitRhat(chains.map((chain) => chain.draws));
  const scatter = pooled((chain) => (chain.mean - mean) ** 2);
  const variance = pooled((chain) => chain.variance) + scatter;
  const within =
    sumBy(chains, (chain) => chain.count * chain.variance * (autocorrelationTime(chain, slowestTau) || 0)) /
    (rows * sumBy(chains, (chain) => chain.count));
  const freedom = chains.length - 1;
  const between = freedom > 0 ? scatter / freedom : 0;
  const scattered = rhat > MAX_RHAT || between > within * (1 + SCATTER_SIGNIFICANCE * Math.sqrt(2 / freedom));
  const squaredError = scattered ? Math.max(within, between) : within;
  if (!(squaredError > 0)) return { mean, error: null, samples: Infinity, kurtosis: 0, variance, skipped };

  const means = chains.flatMap((chain) => chain.blockMeans);
  const size = Math.ceil(means.length / BLOCKS);
  const { kurtosis, widening } = scatterOf(chunk(means.slice(means.length % size), size).map(meanOf));
  const samples = variance / squaredError;
  const error = widening * Math.sqrt(squaredError);
  return { mean, error, samples, kurtosis, variance, tau: rows / samples, rhat, skipped };
}
