// The number of chains of 1, 2, 3, 4 … elements.
import { CHAINS, ask } from '../../causal-set/queries.js';
import type { ObservableDefinition } from '../observable.js';

/** These are the ones that papers quote, so they stand in the list even where they are 0. */
const ALWAYS_LISTED = 4;

export const chains: ObservableDefinition = {
  type: 'float64[]',
  label: 'chains',
  entries: { axis: 'elements in the chain', place: (entry) => entry + 1, absent: 0, logarithmic: 'y' },
  onRequest: true,
  needs: [CHAINS],
  measure({ causalSet }) {
    const found = ask(causalSet, CHAINS);
    const counts = new Float64Array(Math.max(found.length, ALWAYS_LISTED));
    counts.set(found);
    return counts;
  },
};
