// The number of parts between which there is no relation.
import { COMPONENTS, ask } from '../../causal-set/queries.js';
import type { ObservableDefinition } from '../observable.js';

export const components: ObservableDefinition = {
  type: 'int32',
  onRequest: true,
  needs: [COMPONENTS],
  measure: ({ causalSet }) => ask(causalSet, COMPONENTS),
};
