// The 2D Schwarzschild black hole across its horizon, as a box in ingoing Eddington-Finkelstein time t and radius r.
// Its volume element is dt dr. core/geometry/relation.cpp has its order.
import { InputError } from '../support/errors.js';
import { option } from '../support/options.js';
import { numberThat, positiveNumber } from '../support/validation.js';
import type { SpacetimeFamily } from './spacetime.js';

/** In masses. */
const DEFAULT_SIZE = 4;

/** dr/dt of an outgoing light ray. That of an ingoing one is −1. */
export const outgoingVelocity = (radius: number, horizon: number): number =>
  (radius - horizon) / (radius + horizon);

const options = {
  mass: option(positiveNumber, 'the horizon lies at r = 2 mass', 1),
  duration: option(positiveNumber, `t runs from 0 to this (default: ${DEFAULT_SIZE} masses)`),
  rMin: option(
    numberThat((x) => x >= 0 && Number.isFinite(x), 'at least 0, where the singularity lies'),
    'the least radius',
    0,
  ),
  rMax: option(positiveNumber, `the greatest radius (default: ${DEFAULT_SIZE} masses)`),
};

export const blackHole: SpacetimeFamily<typeof options> = {
  options,
  create(dim, { mass, duration = DEFAULT_SIZE * mass, rMin, rMax = DEFAULT_SIZE * mass }) {
    if (dim !== 2) throw new InputError(`the black-hole has 2 dimensions, t and r, not ${dim}`);
    if (rMin >= rMax) throw new InputError(`rMin (${rMin}) must be below rMax (${rMax})`);
    const width = rMax - rMin;
    // Cones widen outwards.
    const slowest = outgoingVelocity(rMin + width / 4, 2 * mass);
    return {
      parameters: { mass, duration, rMin, rMax },
      geometry: { space: 'black-hole', dim, mass },
      volume: duration * width,
      // The curvature 4 mass / r³ diverges at the singularity, and the outer wall is timelike.
      continuumAction: null,
      bounds: { shape: 'box', lower: [0, rMin], upper: [duration, rMax] },
      scaleLaw: { kind: 'constant' },
      tiltedCones: { reach: width / 4, drift: (slowest - 1) / 2, speed: (slowest + 1) / 2 },
      sampleTime: (random) => duration * random.uniform(),
      samplePlace(random, out, offset) {
        out[offset + 1] = rMin + width * random.uniform();
      },
    };
  },
};
