// The number of intervals of each size.
import type { ObservableDefinition } from './observable.js';

export const abundances: ObservableDefinition = {
  type: 'int32[]',
  onRequest: true,
  needs: ['abundances'],
  measure: (snapshot) => snapshot.abundances.slice(),
};
