// The Myrheim-Meyer dimension inside intervals of 2 to 3, 4 to 7, 8 to 15 … elements.
import { INTERVAL_FRACTIONS, ask } from '../../causal-set/queries.js';
import { myrheimMeyerDimension } from '../dimension.js';
import type { ObservableDefinition } from '../observable.js';

export const intervalDimensions: ObservableDefinition = {
  type: 'float64[]',
  label: 'dimension inside intervals',
  entries: {
    axis: 'least elements in the interval',
    place: (entry) => 2 ** (entry + 1),
    absent: NaN,
    logarithmic: 'x',
  },
  onRequest: true,
  needs: [INTERVAL_FRACTIONS],
  measure: ({ causalSet }) => ask(causalSet, INTERVAL_FRACTIONS).map(myrheimMeyerDimension),
};
