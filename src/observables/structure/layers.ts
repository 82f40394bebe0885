// How many elements have each rank: the number of links in a longest chain that ends on an element.
import { RANKS, ask } from '../../causal-set/queries.js';
import type { ObservableDefinition } from '../observable.js';
import { tally } from './tally.js';

export const layers: ObservableDefinition = {
  type: 'int32[]',
  label: 'elements in the layer',
  entries: { axis: 'rank', place: (entry) => entry, absent: 0 },
  onRequest: true,
  directed: true,
  needs: [RANKS],
  measure: ({ causalSet }) => tally(ask(causalSet, RANKS)),
};
