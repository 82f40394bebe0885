// The list of ensembles.
import type { ObservableDefinition } from '../observables/observable.js';
import { OBSERVABLES } from '../observables/registry.js';
import type { EnsembleDefinition } from './ensembles/ensemble.js';
import { ising } from './ensembles/ising/ising.js';
import { posets } from './ensembles/poset/poset.js';
import { sprinkled } from './ensembles/sprinkled/sprinkled.js';
import { twoDOrders } from './ensembles/2d-order/two-d-order.js';

const BUILT_IN = { '2d-order': twoDOrders, sprinkled, poset: posets, ising };

export type EnsembleName = keyof typeof BUILT_IN;
export type BuiltInEnsembles = typeof BUILT_IN;
export const ENSEMBLES: Record<EnsembleName, EnsembleDefinition> = BUILT_IN;

/** Those of all chains, and then the ensemble's own. */
export const observablesOf = (ensemble: EnsembleName): Record<string, ObservableDefinition> => ({
  ...OBSERVABLES,
  ...ENSEMBLES[ensemble].observables,
});

/** Of all ensembles together, for what knows a column only by its name. */
export const observableNamed = (name: string): ObservableDefinition | undefined =>
  [OBSERVABLES, ...Object.values(ENSEMBLES).map(({ observables = {} }) => observables)].find((own) =>
    Object.hasOwn(own, name),
  )?.[name];
