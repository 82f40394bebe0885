// How many elements have 0, 1, 2 … links to their past, or to their future.
import { LINKS, ask } from '../../causal-set/queries.js';
import type { ObservableDefinition } from '../observable.js';
import { tally } from './tally.js';

const distribution = (side: 'past' | 'future'): ObservableDefinition => ({
  type: 'int32[]',
  label: 'elements',
  entries: { axis: `links to the ${side}`, place: (entry) => entry, absent: 0 },
  onRequest: true,
  directed: true,
  needs: [LINKS],
  measure: ({ causalSet }) => tally(ask(causalSet, LINKS)[side]),
});

export const pastLinks = distribution('past');
export const futureLinks = distribution('future');
