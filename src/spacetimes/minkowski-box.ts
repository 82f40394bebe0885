// A flat box of height 1, centred on the origin.
import type { Dimension } from '../causal-set/benincasa-dowker.js';
import { option } from '../support/options.js';
import { positiveNumber } from '../support/validation.js';
import type { BySlices, Region, SpacetimeFamily } from './spacetime.js';

/** Times from −1/2 to 1/2, and each other coordinate from `left` to `left + width`. */
export function flatBlock(
  dim: Dimension,
  left: number,
  width: number,
): Omit<Region, 'geometry' | 'continuumAction'> & BySlices {
  const corner = (time: number, place: number) => [time, ...new Array<number>(dim - 1).fill(place)];
  return {
    volume: width ** (dim - 1),
    bounds: { shape: 'box', lower: corner(-0.5, left), upper: corner(0.5, left + width) },
    scaleLaw: { kind: 'constant' },
    sampleTime: (random) => random.uniform() - 0.5,
    samplePlace(random, out, offset) {
      for (let k = 1; k < dim; k++) out[offset + k] = left + width * random.uniform();
    },
  };
}

const options = { aspect: option(positiveNumber, 'the width, for a height of 1', 1) };

export const minkowskiBox: SpacetimeFamily<typeof options> = {
  options,
  create: (dim, { aspect }) => ({
    ...flatBlock(dim, -aspect / 2, aspect),
    parameters: { aspect },
    geometry: { space: 'flat', dim },
    // The timelike walls add a term that diverges as the density to the power 1/dim.
    continuumAction: null,
  }),
};
