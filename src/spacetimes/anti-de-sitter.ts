// A causal diamond in the Poincaré patch of anti-de Sitter space of unit radius, whose conformal factor is 1/z.
import type { Dimension } from '../causal-set/benincasa-dowker.js';
import { option } from '../support/options.js';
import { numberThat } from '../support/validation.js';
import { curvedInterval } from './pairs/interval-volumes.js';
import { SPHERE_VOLUME, type PairRule } from './pairs/pair-rules.js';
import { gradedNodes } from './pairs/quadrature.js';
import type { ByPoints, SpacetimeFamily } from './spacetime.js';

const RADIUS = 0.5;
/** Nearer to the boundary rounding blurs z, and further in the diamond is flat. */
const DEPTHS = [0.5001, 100];

/** Of the unit velocities up to this rapidity. */
const VELOCITY_VOLUME = {
  2: (rapidity: number) => 2 * rapidity,
  3: (rapidity: number) => 2 * Math.PI * (Math.cosh(rapidity) - 1),
  4: (rapidity: number) => Math.PI * (Math.sinh(2 * rapidity) - 2 * rapidity),
};

/**
 * An interval of proper time τ has ζ = tan²(τ/2). The future of x is an interval, in which y is a random point again.
 * The points at one τ from a tip are a ball of velocities.
 */
function pairsIn(dim: Dimension, whole: number): PairRule {
  const volume = curvedInterval(dim, -whole);
  return (resolution, add) => {
    const nodes = gradedNodes({ ...resolution, depth: resolution.depth + dim * Math.log1p(whole) }, dim / 2);
    const shellsOf = (outer: number) =>
      nodes.map(({ x, weight }) => {
        const zeta = outer * x;
        const shell = ((2 * Math.sqrt(zeta)) / (1 + zeta)) ** dim * VELOCITY_VOLUME[dim](-Math.log(x) / 2);
        return { zeta, chance: (shell * weight) / (2 * x * volume) };
      });
    for (const first of shellsOf(whole))
      for (const second of shellsOf(first.zeta))
        add(curvedInterval(dim, -second.zeta) / volume, first.chance * second.chance);
  };
}

/** Draws ln z evenly, and the rest from the box around the diamond's section at that z. So it is fast near the boundary too. */
function sampler(dim: Dimension, depth: number): ByPoints['sample'] {
  const gap = depth - RADIUS;
  const logRange = Math.log1p((2 * RADIUS) / gap);
  // At a distance y from the near corner, the box has a volume under y^(dim/2).
  const top = Math.min(RADIUS, (gap * dim) / (dim - 2));
  const peak = (gap + top) ** (1 - dim) * top ** (dim / 2);
  return (random, out, offset) => {
    for (;;) {
      const z = gap * Math.exp(logRange * random.uniform());
      const height = RADIUS - Math.abs(z - depth);
      const width = Math.sqrt(height * (2 * RADIUS - height));
      if (!(peak * random.uniform() < z ** (1 - dim) * height * width ** (dim - 2))) continue;
      let squared = (z - depth) ** 2;
      out[offset] = height * (2 * random.uniform() - 1);
      for (let axis = 1; axis < dim - 1; axis++)
        squared += (out[offset + axis] = width * (2 * random.uniform() - 1)) ** 2;
      out[offset + dim - 1] = z;
      if (dim === 2 || Math.abs(out[offset]) + Math.sqrt(squared) <= RADIUS) return;
    }
  };
}

const options = {
  depth: option(
    numberThat(
      (x) => x >= DEPTHS[0] && x <= DEPTHS[1],
      `from ${DEPTHS.join(' to ')}, as the diamond reaches ${RADIUS} towards the boundary z = 0`,
    ),
    `z of the diamond's centre; near ${RADIUS} it is large and strongly curved`,
    1,
  ),
};

export const antiDeSitter: SpacetimeFamily<typeof options> = {
  options,
  create(dim, { depth }) {
    const zeta = 1 / ((depth / RADIUS) ** 2 - 1);
    const volume = curvedInterval(dim, -zeta);
    const corner = (sign: number) => [
      ...new Array<number>(dim - 1).fill(sign * RADIUS),
      depth + sign * RADIUS,
    ];
    return {
      parameters: { depth },
      geometry: { space: 'half-space', dim },
      volume,
      // R = −dim (dim − 1), and the two cones meet in a sphere whose area is that of the radius √ζ.
      continuumAction: SPHERE_VOLUME[dim - 2] * zeta ** (dim / 2 - 1) - (dim * (dim - 1) * volume) / 2,
      pairs: pairsIn(dim, zeta),
      bounds: { shape: 'diamond', lower: corner(-1), upper: corner(1) },
      scaleLaw: { kind: 'inverse-depth' },
      sample: sampler(dim, depth),
    };
  },
};
