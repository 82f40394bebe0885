// The density of states as a table.
import { groupBy, sumOf } from '../../support/lists.js';
import { jackknife } from '../statistics/jackknife.js';
import type { DensityRow, SystemKey } from '../tables/results.js';
import type { Density } from './density.js';
import { BINS } from './histogram.js';
import type { Reweighting } from './reweighting.js';

const MERGED_BINS = BINS / 256;

function logStates(density: Density, bins: number[]): { log: number; shares: number[] } {
  const logs = bins.map((bin) => Math.log(density.rows[bin]) - density.logMixture[bin]);
  const largest = Math.max(...logs);
  const terms = logs.map((log) => Math.exp(log - largest));
  const total = sumOf(terms);
  return { log: largest + Math.log(total), shares: terms.map((term) => term / total) };
}

/** Errors are relative to Z at `anchorBeta`, which the rows fix well, whereas Z(0) may hang on a few of them. */
export function densityOfStates(key: SystemKey, reweighting: Reweighting, anchorBeta: number): DensityRow[] {
  const { whole, replicates, bins } = reweighting;
  const logTotal = whole.rowWeights(0).logPartition;
  const anchors = replicates.map((density) => density.rowWeights(anchorBeta).logPartition);
  return groupBy([...bins.index.keys()], (bin) => Math.floor(bins.index[bin] / MERGED_BINS)).map((merged) => {
    const { log, shares } = logStates(whole, merged);
    const others = replicates.map((density, k) => logStates(density, merged).log - anchors[k]);
    return {
      ...key,
      action: sumOf(merged.map((bin, k) => shares[k] * bins.action[bin])),
      bin_width: MERGED_BINS * reweighting.binWidth,
      log_g: log - logTotal,
      error: jackknife(log, others).error,
      rows: sumOf(merged.map((bin) => whole.rows[bin])),
    };
  });
}
