// The number of related pairs. A figure shows the ordering fraction instead.
import type { ObservableDefinition } from './observable.js';

export const relations: ObservableDefinition = {
  type: 'int32',
  label: null,
  needs: ['relations'],
  measure: (snapshot) => snapshot.relations,
};
