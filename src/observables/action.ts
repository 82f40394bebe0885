// The action, from the exact abundances.
import type { ObservableDefinition } from './observable.js';

export const action: ObservableDefinition = {
  type: 'float64',
  label: 'mean action S',
  needs: ['abundances'],
  measure: (snapshot) => snapshot.action,
};
