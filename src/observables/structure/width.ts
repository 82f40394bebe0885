// The number of elements in a largest antichain.
import { WIDTH, ask } from '../../causal-set/queries.js';
import type { ObservableDefinition } from '../observable.js';

export const width: ObservableDefinition = {
  type: 'int32',
  onRequest: true,
  needs: [WIDTH],
  measure: ({ causalSet }) => ask(causalSet, WIDTH),
};
