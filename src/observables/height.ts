// The number of elements in a longest chain.
import { RANKS } from '../causal-set/queries.js';
import type { ObservableDefinition } from './observable.js';

export const height: ObservableDefinition = {
  type: 'int32',
  needs: [RANKS],
  measure: (snapshot) => snapshot.height,
};
