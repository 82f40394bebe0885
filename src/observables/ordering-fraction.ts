// The fraction of pairs that are related.
import type { ObservableDefinition } from './observable.js';

export const orderingFraction = {
  type: 'float64',
  label: 'ordering fraction',
  needs: ['relations'],
  measure: ({ relations, n }): number => relations / ((n * (n - 1)) / 2),
} satisfies ObservableDefinition;
