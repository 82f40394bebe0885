// Causal sets of random points in a spacetime.
import { requireArray } from '../causal-set/basics/footprint.js';
import { loadSpacetime } from '../spacetimes/create.js';
import { spacetimeEntries } from '../spacetimes/options.js';
import { sprinkle } from '../spacetimes/sprinkle.js';
import type { SetKind } from './family.js';

export const sprinkling: SetKind = {
  takes: Object.keys(spacetimeEntries),
  async create(given) {
    const spacetime = await loadSpacetime(given);
    const { geometry, bounds, volume, continuumAction } = spacetime;
    return {
      parameters: spacetime.description,
      form: 'points',
      spacetime,
      shape: { geometry, duration: bounds.upper[0] - bounds.lower[0] },
      continuum: (n, dim) =>
        continuumAction === null ? null : continuumAction * (n / volume) ** (1 - 2 / dim),
      assertFits: (n) => requireArray(2 * n * geometry.dim, `a sprinkling of ${n} points`),
      draw: (n, random) => sprinkle(spacetime, n, random),
    };
  },
};
