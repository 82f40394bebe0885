// A flat slab of height 1 whose space is a torus.
import { option } from '../support/options.js';
import { positiveNumber } from '../support/validation.js';
import { flatBlock } from './minkowski-box.js';
import { flatIntervals } from './pairs/interval-volumes.js';
import { slabPairs } from './pairs/pair-rules.js';
import type { SpacetimeFamily } from './spacetime.js';

/** From this period up, no light cone meets itself within the slab. */
const UNWRAPPED_PERIOD = 2;

const options = { aspect: option(positiveNumber, 'the period, for a height of 1', UNWRAPPED_PERIOD) };

export const minkowskiTorus: SpacetimeFamily<typeof options> = {
  options,
  create: (dim, { aspect }) => ({
    ...flatBlock(dim, 0, aspect),
    parameters: { aspect },
    geometry: { space: 'torus', dim, period: aspect },
    continuumAction: aspect >= UNWRAPPED_PERIOD ? 0 : null,
    pairs:
      aspect < UNWRAPPED_PERIOD
        ? undefined
        : slabPairs({
            dim,
            first: 0,
            last: 1,
            timeVolume: 1,
            sliceVolume: aspect ** (dim - 1),
            scale: () => 1,
            girth: (distance) => distance,
            intervalVolume: flatIntervals(dim),
          }),
  }),
};
