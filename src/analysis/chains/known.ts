// What is known of a system without its rows, and the checks that follow from it.
import { once } from 'es-toolkit/function';
import { evaluateLinear } from '../../causal-set/benincasa-dowker.js';
import { linearActionOf, orderedStarts, settingOf } from '../../mcmc/configuration.js';
import { ENSEMBLES } from '../../mcmc/ensemble-list.js';
import type { ProbeSettings } from '../../mcmc/probe.js';
import { roundingFault } from '../../mcmc/rounding.js';
import type { StoredChain } from '../../storage/study.js';
import { formatNumber } from '../../support/text-table.js';
import type { Estimate } from '../statistics/jackknife.js';

export interface Known {
  /** The mean action at β = 0. */
  freeAction?: number;
  /** At least ln of the number of states, which bounds the entropy. */
  logStates?: number;
  /** The ordered starts, `layers` first. Empty if an action function would be needed, and is not at hand. */
  starts: () => { name: string; action: number }[];
  /** Why the chains sampled another action than the logged one. */
  fault?: string;
}

/** In standard errors. */
const SIGNIFICANCE = 5;

export function knownOf(chain: StoredChain | undefined, code: ProbeSettings = {}): Known {
  if (!chain?.origin) return { starts: () => [] };
  const { model, moves, betas } = chain.origin.spec;
  const definition = ENSEMBLES[model.ensemble];
  const linear = model.action !== 'function';
  const abundances = linear ? definition.freeAbundances?.(model.n) : undefined;
  return {
    freeAction: abundances && evaluateLinear(linearActionOf(model), abundances),
    logStates: definition.logStates?.(model.n),
    starts: once(() => (linear || code.action ? orderedStarts(settingOf(model, moves, code)) : [])),
    fault: roundingFault(model, betas),
  };
}

/** The ordered start of the greatest weight at this β. */
export const favouredAt = (known: Known, beta: number): { name: string; action: number } | undefined =>
  known.starts().toSorted((a, b) => beta * (a.action - b.action))[0];

/** Why `estimate` cannot be the mean action at `beta`, if it cannot. */
export function whyImpossible(known: Known, beta: number, { mean, error }: Estimate): string | undefined {
  const { freeAction, logStates = Infinity } = known;
  if (mean === null) return undefined;
  const slack = SIGNIFICANCE * (error ?? 0) + 1e-9 * Math.abs(mean);
  // The free energy lies below the action of any one state, and the entropy below ln of the number of states.
  const start = favouredAt(known, beta);
  if (start && beta * (mean - start.action) - Math.abs(beta) * slack > logStates) {
    return (
      `out of equilibrium: the one state "${start.name}", with S = ${formatNumber(start.action)}, outweighs all states like these; ` +
      `run again with --start ${start.name}`
    );
  }
  // The mean action falls as β rises.
  if (freeAction === undefined || error === null) return undefined;
  const excess = beta === 0 ? Math.abs(mean - freeAction) : Math.sign(beta) * (mean - freeAction);
  if (excess <= slack) return undefined;
  return `out of equilibrium: the mean action contradicts its exact value at beta = 0, ${formatNumber(freeAction)}; warm up and run longer`;
}
