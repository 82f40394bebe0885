// The list of kinds of random causal set.
import { kleitmanRothschild } from './kleitman-rothschild.js';
import { percolation } from './percolation.js';
import { sprinkling } from './sprinkling.js';
import { twoDOrder } from './two-d-order.js';

export const KINDS = { sprinkling, '2d-order': twoDOrder, percolation, kr: kleitmanRothschild };

export type SetKindName = keyof typeof KINDS;
