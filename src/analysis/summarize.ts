// The statistics and the checks of a column, for any numbers.
import { finiteOrNull } from '../support/lists.js';
import type { Point } from './chains/points.js';
import { examine } from './checks/check.js';
import { GENERAL_CHECKS } from './checks/list.js';
import type { Quantity } from './statistics/jackknife.js';
import { pool } from './statistics/pool.js';
import type { Series } from './statistics/series.js';
import type { Average, Flags, Summary } from './tables/results.js';
import { flagsOf } from './verdict.js';

export function averageOf({ mean, error, tau, samples, rhat }: Quantity): Average {
  return { mean, error, tau: tau ?? null, ess: tau ? samples : null, rhat: finiteOrNull(rhat) };
}

/** A summary has no flags unless it has a warning. */
export function summaryOf({ mean, error, tau, ess, rhat, warning, warning_codes }: Average & Flags): Summary {
  return { mean, error, tau, ess, rhat, ...(warning !== null && { warning, warning_codes }) };
}

/**
 * Pools chains of the same distribution. They may differ in length. If another quantity of the same chains is known
 * to be slower, `slowestTau` is its τ.
 */
export function summarize(chains: readonly Series[], options: { slowestTau?: number } = {}): Summary {
  const [quantity, observable] = [pool(chains, options.slowestTau), 'the series'];
  const at = { point: { standsAlone: true } as Point };
  const breaches = examine(GENERAL_CHECKS, 'number', { ...quantity, observable, at }, { observable });
  return summaryOf({ ...averageOf(quantity), ...flagsOf(breaches) });
}
