// The number of elements with an empty past.
import { RELATIVES, ask } from '../../causal-set/queries.js';
import type { ObservableDefinition } from '../observable.js';
import { zerosIn } from './tally.js';

export const minimal: ObservableDefinition = {
  type: 'int32',
  label: 'minimal elements',
  onRequest: true,
  directed: true,
  needs: [RELATIVES],
  measure: ({ causalSet }) => zerosIn(ask(causalSet, RELATIVES).past),
};
