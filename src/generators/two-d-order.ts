// Random 2D orders: uniform permutations, which are distributed as sprinklings of the flat 2D diamond.
import { requireArray } from '../causal-set/basics/footprint.js';
import { createSpacetime } from '../spacetimes/create.js';
import type { SetKind } from './family.js';

export const twoDOrder: SetKind<Record<never, never>> = {
  options: {},
  create() {
    const { geometry, continuumAction, pairs } = createSpacetime({ spacetime: 'minkowski-diamond', dim: 2 });
    return {
      parameters: {},
      form: 'permutation',
      shape: { geometry, permutation: true },
      continuum: (_, dim) => (dim === 2 ? continuumAction : null),
      pairs,
      assertFits: (n) => requireArray(n, `a permutation of ${n} elements`),
      draw: (n, random) => ({ permutation: random.permutation(n) }),
    };
  },
};
