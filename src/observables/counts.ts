// The observables that the native core has already counted.
import type { Observable } from './observable.js';

export const action: Observable = { name: 'action', measure: (snapshot) => snapshot.action };
export const relations: Observable = { name: 'relations', measure: (snapshot) => snapshot.relations };
export const links: Observable = { name: 'links', measure: (snapshot) => snapshot.abundances[0] };
export const height: Observable = { name: 'height', measure: (snapshot) => snapshot.height };
