// The flat causal diamond |t| + |x| ≤ 1/2.
import { SPHERE_VOLUME, diamondPairs } from './pairs/pair-rules.js';
import type { SpacetimeFamily } from './spacetime.js';

const HALF_HEIGHT = 0.5;
const ROOT = { 2: Math.sqrt, 3: Math.cbrt, 4: (x: number) => Math.sqrt(Math.sqrt(x)) };

export const minkowskiDiamond: SpacetimeFamily<Record<never, never>> = {
  options: {},
  create(dim) {
    const root = ROOT[dim];
    const joint = SPHERE_VOLUME[dim - 2] * HALF_HEIGHT ** (dim - 2);
    const corner = (sign: number) => new Array<number>(dim).fill(sign * HALF_HEIGHT);
    return {
      parameters: {},
      geometry: { space: 'flat', dim },
      volume: (2 * joint * HALF_HEIGHT ** 2) / (dim * (dim - 1)),
      // There is no curvature, but the two cones meet in a sphere.
      continuumAction: joint,
      pairs: diamondPairs(dim),
      bounds: { shape: 'diamond', lower: corner(-1), upper: corner(1) },
      scaleLaw: { kind: 'constant' },
      sampleTime(random) {
        // The volume of a cone grows as the distance from its tip to the power dim.
        const signed = 2 * random.uniform() - 1;
        return (signed < 0 ? -HALF_HEIGHT : HALF_HEIGHT) * (1 - root(Math.abs(signed)));
      },
      samplePlace(random, out, offset) {
        const radius = HALF_HEIGHT - Math.abs(out[offset]);
        let norm;
        do {
          norm = 0;
          for (let k = 1; k < dim; k++) {
            const x = 2 * random.uniform() - 1;
            out[offset + k] = radius * x;
            norm += x * x;
          }
        } while (norm > 1);
      },
    };
  },
};
