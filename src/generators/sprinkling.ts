// Causal sets of random points in a spacetime.
import { requireArray } from '../causal-set/basics/footprint.js';
import { loadSpacetime, spacetimeOptions } from '../spacetimes/create.js';
import { sprinkle } from '../spacetimes/sprinkle.js';
import type { SetKind } from './family.js';

export const sprinkling: SetKind<typeof spacetimeOptions> = {
  options: spacetimeOptions,
  async create(given, dim) {
    const spacetime = await loadSpacetime({ ...given, dim });
    const { geometry, bounds, volume, continuumAction, pairs } = spacetime;
    return {
      parameters: spacetime.description,
      form: 'points',
      spacetime,
      shape: { geometry, duration: bounds.upper[0] - bounds.lower[0] },
      continuum: (n) => (continuumAction === null ? null : continuumAction * (n / volume) ** (1 - 2 / dim)),
      pairs,
      assertFits: (n) => requireArray(2 * n * geometry.dim, `a sprinkling of ${n} points`),
      draw: (n, random) => sprinkle(spacetime, n, random),
    };
  },
};
