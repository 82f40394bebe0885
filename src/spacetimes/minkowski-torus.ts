// A flat slab of height 1 whose space is a torus.
import { flatBlock } from './minkowski-box.js';
import type { SpacetimeFamily } from './spacetime.js';

/** From this period up, no light cone meets itself within the slab. */
const UNWRAPPED_PERIOD = 2;

export const minkowskiTorus: SpacetimeFamily = {
  takes: ['aspect'],
  create: (dim, { aspect = UNWRAPPED_PERIOD }) => ({
    ...flatBlock(dim, 0, aspect),
    parameters: { aspect },
    geometry: { space: 'torus', dim, period: aspect },
    continuumAction: aspect >= UNWRAPPED_PERIOD ? 0 : null,
  }),
};
