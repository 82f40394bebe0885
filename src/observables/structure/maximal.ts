// The number of elements with an empty future.
import { RELATIVES, ask } from '../../causal-set/queries.js';
import type { ObservableDefinition } from '../observable.js';
import { zerosIn } from './tally.js';

export const maximal: ObservableDefinition = {
  type: 'int32',
  label: 'maximal elements',
  onRequest: true,
  directed: true,
  needs: [RELATIVES],
  measure: ({ causalSet }) => zerosIn(ask(causalSet, RELATIVES).future),
};
