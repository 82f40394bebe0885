// The first pass over a chain: where its transient ends, and what its rows span.
import { walkersOf } from '../../mcmc/chain-spec.js';
import { METHODS } from '../../mcmc/method-list.js';
import { isCanonical, type StoredChain } from '../../storage/study.js';
import { InputError } from '../../support/errors.js';
import { autocorrelationTime } from '../statistics/autocorrelation-time.js';
import { Series } from '../statistics/series.js';
import { findCut } from '../statistics/thermalization.js';
import { noteLengths, type Averaged } from './list-columns.js';
import { measuredRows } from './rows.js';

export interface Survey extends Averaged {
  chain: StoredChain;
  /** Rows of each rung to drop after the warm-up. */
  cut: number;
  /** Rows of each rung after the cut. Everything below describes these. */
  rows: number;
  /** One for each walker. Its β is NaN unless it is canonical. */
  rungs: { beta: number; actions: Series; minAction: number; maxAction: number }[];
  /** Of the action, summed over the rungs. NaN if that is frozen, or driven. */
  tau: number;
}

/** At least half as many actions are kept, evenly spaced in time. */
const [RUNG_DRAWS, WALKER_DRAWS] = [256, 2048];

/** `cutSweeps` replaces the automatic cut. */
export async function surveyChain(
  chain: StoredChain,
  cutSweeps?: number,
  signal?: AbortSignal,
): Promise<Survey> {
  const cut = Math.ceil((cutSweeps ?? 0) / chain.thin);
  const rungs = Array.from({ length: walkersOf(chain) }, () => ({
    beta: NaN,
    actions: new Series(isCanonical(chain) ? RUNG_DRAWS : WALKER_DRAWS),
    minAction: Infinity,
    maxAction: -Infinity,
  }));
  // Exchanges shuffle the actions of single rungs, but leave their sum, which shows the slowest change.
  const total = new Series();
  let sum = 0;
  let observables: string[] | undefined;
  const lists = new Map<string, number>();
  for await (const rows of measuredRows(chain, cut, signal)) {
    observables ??= rows.observables();
    noteLengths(lists, rows.batch);
    const beta = rows.column('beta');
    for (let row = 0; row < rows.length; row++) {
      const rung = rungs[rows.rung[row]];
      const action = rows.action[row];
      if (!Number.isFinite(action))
        throw new InputError(`${chain.file} is damaged: a row has no finite action`);
      rung.beta = beta[row];
      rung.actions.push(action);
      if (action < rung.minAction) rung.minAction = action;
      if (action > rung.maxAction) rung.maxAction = action;
      sum += action;
      if (rung !== rungs[rungs.length - 1]) continue;
      total.push(sum);
      sum = 0;
    }
  }
  // Under any other weight, what looks like a transient is a rare visit to one phase.
  const found = cutSweeps === undefined && isCanonical(chain) ? findCut(total) : 0;
  if (found > 0) return surveyChain(chain, found * chain.thin, signal);
  const tau = METHODS[chain.method].weight === 'driven' ? NaN : autocorrelationTime(total);
  return { chain, cut, rows: total.count, rungs, tau, observables: observables ?? [], lists };
}
