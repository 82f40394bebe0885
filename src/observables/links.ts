// The number of related pairs with nothing between them.
import type { ObservableDefinition } from './observable.js';

export const links: ObservableDefinition = { type: 'int32', measure: ({ abundances }) => abundances[0] };
