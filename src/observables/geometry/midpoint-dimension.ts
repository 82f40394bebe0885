// The midpoint dimension, log₂(N/M): N is the size of the largest interval, and M that of its two halves.
import { LARGEST_INTERVAL, ask } from '../../causal-set/queries.js';
import type { ObservableDefinition } from '../observable.js';

export const midpointDimension: ObservableDefinition = {
  type: 'float64',
  label: 'midpoint dimension',
  caution: 'The midpoint dimension errs high in small sets, where no element lies at the midpoint.',
  onRequest: true,
  needs: [LARGEST_INTERVAL],
  measure({ causalSet }) {
    const { size, half } = ask(causalSet, LARGEST_INTERVAL);
    return half > 0 ? Math.log2(size / half) : NaN;
  },
};
