// The first pass over a chain: where it has thermalized, and what its rows span.
import { walkersOf } from '../../mcmc/chain-spec.js';
import { METHODS } from '../../mcmc/method-list.js';
import { isCanonical, type StoredChain } from '../../storage/study.js';
import { InputError } from '../../support/errors.js';
import { autocorrelationTime } from '../statistics/autocorrelation-time.js';
import { Series } from '../statistics/series.js';
import { findThermalization } from '../statistics/thermalization.js';
import { noteLengths, type Averaged } from './list-columns.js';
import { measuredRows } from './rows.js';

export interface Survey extends Averaged {
  chain: StoredChain;
  /** Rows of each rung to drop after the warm-up. */
  cut: number;
  thermalized: boolean;
  /** Rows of each rung after the cut. Everything below describes these. */
  rows: number;
  /** A chain or a walker has one rung; a walker's β is NaN. */
  rungs: {
    beta: number;
    meanAction: number;
    someActions: readonly number[];
    minAction: number;
    maxAction: number;
  }[];
  minAction: number;
  maxAction: number;
  /** Of the action; for a ladder, of its sum over the rungs. NaN if it is frozen. */
  tau: number;
  /** Of the neighbours that exchange least; not finite outside tempering. */
  exchangeAcceptance: number;
}

/** At least half as many actions are kept, evenly spaced in time. */
const [RUNG_DRAWS, WALKER_DRAWS] = [256, 2048];

async function readActions(chain: StoredChain, cut: number, signal?: AbortSignal) {
  const rungs = Array.from({ length: walkersOf(chain) }, () => ({
    beta: NaN,
    actions: new Series(isCanonical(chain) ? RUNG_DRAWS : WALKER_DRAWS),
    minAction: Infinity,
    maxAction: -Infinity,
    exchanges: new Series(64),
  }));
  // Exchanges shuffle the actions of single rungs, but leave their sum, which shows a ladder's slowest change.
  const total = new Series();
  let sum = 0;
  let observables: string[] | undefined;
  const lists = new Map<string, number>();
  for await (const rows of measuredRows(chain, cut, signal)) {
    observables ??= rows.observables();
    noteLengths(lists, rows.batch);
    const beta = rows.column('beta');
    const exchanges = METHODS[chain.method].exchanges ? rows.column('exchange_acceptance') : undefined;
    for (let row = 0; row < rows.length; row++) {
      const rung = rungs[rows.rung[row]];
      const action = rows.action[row];
      if (!Number.isFinite(action))
        throw new InputError(`${chain.file} is damaged: a row has no finite action`);
      rung.beta = beta[row];
      rung.actions.push(action);
      sum += action;
      if (rung === rungs[rungs.length - 1]) {
        total.push(sum);
        sum = 0;
      }
      if (exchanges) rung.exchanges.push(exchanges[row]);
      if (action < rung.minAction) rung.minAction = action;
      if (action > rung.maxAction) rung.maxAction = action;
    }
  }
  const minAction = Math.min(...rungs.map((rung) => rung.minAction));
  const maxAction = Math.max(...rungs.map((rung) => rung.maxAction));
  return { rungs, total, minAction, maxAction, observables: observables ?? [], lists };
}

/** `cutSweeps` replaces the automatic cut. */
export async function surveyChain(
  chain: StoredChain,
  cutSweeps?: number,
  signal?: AbortSignal,
): Promise<Survey> {
  let cut = Math.ceil((cutSweeps ?? 0) / chain.thin);
  let read = await readActions(chain, cut, signal);
  const found = findThermalization(read.total);
  // A walker has crossed its range during the warm-up. What looks like a transient is a rare visit to one phase.
  if (cutSweeps === undefined && found.cut > 0 && isCanonical(chain)) {
    cut = found.cut;
    read = await readActions(chain, cut, signal);
  }
  const { total, rungs, ...extent } = read;
  const exchanges = rungs.map((rung) => rung.exchanges.mean).filter(Number.isFinite);
  return {
    ...extent,
    chain,
    cut,
    // Drags are meant to drift, and each starts afresh.
    thermalized: total.count > 0 && (found.thermalized || chain.protocol !== undefined),
    rows: total.count,
    rungs: rungs.map(({ beta, actions, minAction, maxAction }) => {
      return { beta, meanAction: actions.mean, someActions: actions.draws, minAction, maxAction };
    }),
    tau: chain.protocol ? NaN : autocorrelationTime(total),
    exchangeAcceptance: Math.min(...exchanges),
  };
}
