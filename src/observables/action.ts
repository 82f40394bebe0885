// The action, from the exact abundances.
import type { ObservableDefinition } from './observable.js';

export const action: ObservableDefinition = {
  type: 'float64',
  label: 'mean action S',
  measure: (snapshot) => snapshot.action,
};
