// The number of related pairs with nothing between them.
import type { ObservableDefinition } from './observable.js';

export const links: ObservableDefinition = {
  type: 'int32',
  needs: ['abundances'],
  measure: ({ abundances }) => abundances[0] ?? 0,
};
