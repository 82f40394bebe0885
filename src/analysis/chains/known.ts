// What is known of a system without its rows.
import { minBy } from 'es-toolkit/array';
import { once } from 'es-toolkit/function';
import { evaluateLinear } from '../../causal-set/benincasa-dowker.js';
import { linearActionOf, orderedStarts, settingOf } from '../../mcmc/configuration.js';
import { ENSEMBLES } from '../../mcmc/ensemble-list.js';
import type { ProbeSettings } from '../../mcmc/probe.js';
import type { StoredChain } from '../../storage/study.js';

export interface Known {
  /** The mean action at β = 0. */
  freeAction?: number;
  /** At least ln of the number of states, which bounds the entropy. */
  logStates?: number;
  /** The ordered starts, `layers` first. Empty if an action function would be needed, and is not at hand. */
  starts: () => { name: string; action: number }[];
}

export function knownOf({ origin }: StoredChain, code: ProbeSettings): Known {
  if (!origin) return { starts: () => [] };
  const { model, moves } = origin.spec;
  const definition = ENSEMBLES[model.ensemble];
  const linear = model.action !== 'function';
  const abundances = linear ? definition.freeAbundances?.(model.n) : undefined;
  return {
    freeAction: abundances && evaluateLinear(linearActionOf(model), abundances),
    logStates: definition.logStates?.(model.n),
    starts: once(() => (linear || code.action ? orderedStarts(settingOf(model, moves, code)) : [])),
  };
}

/** The ordered start of the greatest weight at this β. */
export const favouredAt = (known: Known, beta: number): { name: string; action: number } | undefined =>
  minBy(known.starts(), ({ action }) => beta * action);
