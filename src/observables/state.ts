// The causal set itself, in its ensemble's form.
import type { ObservableDefinition } from './observable.js';

export const state: ObservableDefinition = {
  type: 'float64[]',
  onRequest: true,
  needs: ['state'],
  measure: (snapshot) => snapshot.state.slice(),
};
