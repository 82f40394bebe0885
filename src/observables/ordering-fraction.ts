import type { Observable } from './observable.js';

/** The fraction of pairs that are related. */
export const orderingFraction: Observable = {
  name: 'ordering_fraction',
  measure: ({ relations, n }) => relations / ((n * (n - 1)) / 2),
};
