// Measures some logged states of a chain.
import type { ChainSpec } from '../../mcmc/chain-spec.js';
import { observablesOf } from '../../mcmc/ensemble-list.js';
import { createEnsemble } from '../../mcmc/model.js';
import type { Value } from '../../observables/observable.js';
import { SetSnapshot } from '../set-snapshot.js';

/** Plain data, so that it can go to a worker thread. */
export interface RowsJob extends Pick<ChainSpec, 'model' | 'moves'> {
  names: string[];
  rows: { state: Float64Array; action: number }[];
}

/** For each name, a value for each row. The set is made as the chain made it, so the values are the chain's. */
export function measureRows({ model, moves, names, rows }: RowsJob): Value[][] {
  const ensemble = createEnsemble(model, moves);
  const definitions = observablesOf(model.ensemble);
  const values = names.map((): Value[] => []);
  for (const { state, action } of rows) {
    const snapshot = new SetSnapshot({
      n: model.n,
      state,
      points: ensemble.geometry && { geometry: ensemble.geometry, n: model.n, coordinates: state },
      causalSet: () => ensemble.causalSet(state),
      action: () => action,
    });
    names.forEach((name, k) => values[k].push(definitions[name].measure(snapshot)));
  }
  return values;
}
