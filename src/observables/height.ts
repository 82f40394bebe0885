// The number of elements in a longest chain.
import type { ObservableDefinition } from './observable.js';

export const height: ObservableDefinition = { type: 'int32', measure: (snapshot) => snapshot.height };
