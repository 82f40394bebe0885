// The density of states as a table.
import { clamp } from 'es-toolkit/math';
import { groupBy, logSumExp, sumOf } from '../../support/lists.js';
import { whyNotReached } from '../chains/crossings.js';
import { jackknife } from '../statistics/jackknife.js';
import type { DensityRow, SystemKey } from '../tables/results.js';
import type { Density } from './density.js';
import type { Reweighted } from './reweighted.js';
import { partAt, type Evidence } from './trust.js';

function logStates(density: Density, bins: number[]): { log: number; shares: number[] } {
  const logs = bins.map((bin) => Math.log(density.rows[bin]) - density.logMixture[bin]);
  const total = logSumExp(logs);
  return { log: total, shares: logs.map((log) => Math.exp(log - total)) };
}

/** A bin with fewer independent samples than about this has no error to go by. */
const MAX_ERROR = 0.3;

function rowsOf(key: SystemKey, evidence: Evidence, part: Reweighted, anchorBeta: number): DensityRow[] {
  const { whole, replicates, bins } = part;
  const anchor = clamp(anchorBeta, ...part.range);
  const logTotal = whole.rowWeights(0).logPartition;
  const free = whole.actionMoments(0).action;
  const anchors = replicates.map((density) => density.rowWeights(anchor).logPartition);
  const widening = part.wideningAt(anchor);
  // Only the rows nearest to β = 0 can tell a bin's share of that measure.
  const isCutOff = part !== partAt(evidence, 0);
  const doubt = part.sources.map(({ beta }) => evidence.doubts.get(beta)).find(Boolean);
  return groupBy(bins.coarse.keys(), (bin) => bins.coarse[bin]).map((merged) => {
    const { log, shares } = logStates(whole, merged);
    const { error } = jackknife(
      log,
      replicates.map((density, k) => logStates(density, merged).log - anchors[k]),
      widening,
    );
    const action = sumOf(merged.map((bin, k) => shares[k] * bins.action[bin]));
    const side =
      evidence.crossings.find(({ counter }) => action <= counter.high) ?? evidence.crossings.at(-1);
    const belowOneState = log - logTotal + 5 * (error ?? 0) < -(evidence.known.logStates ?? Infinity);
    const none = isCutOff
      ? 'no overlap joins these actions to those nearest to beta = 0'
      : belowOneState
        ? 'below the share of a single state'
        : undefined;
    const rare = (error ?? Infinity) > MAX_ERROR ? 'visited too seldom for its error' : undefined;
    return {
      ...key,
      action,
      bin_width: bins.coarseWidth,
      log_g: none ? null : log - logTotal,
      error: none ? null : error,
      rows: Math.round(sumOf(merged.map((bin) => whole.rows[bin]))),
      warning:
        none ??
        evidence.fault ??
        part.whyBarred?.(action < free ? Number.MIN_VALUE : -Number.MIN_VALUE) ??
        doubt ??
        whyNotReached(evidence.crossings, side?.end ?? 0, action) ??
        rare ??
        null,
    };
  });
}

/** Errors are relative to Z at `anchorBeta`, which the rows fix well, whereas Z(0) may hang on a few of them. */
export const densityOfStates = (key: SystemKey, evidence: Evidence, anchorBeta: number): DensityRow[] =>
  evidence.parts
    .flatMap((part) => rowsOf(key, evidence, part, anchorBeta))
    .sort((a, b) => a.action - b.action);
