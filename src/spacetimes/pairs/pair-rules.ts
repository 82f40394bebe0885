// Integrals over two random points of a region, as sums over the volume of their interval.
import type { Dimension } from '../../causal-set/benincasa-dowker.js';
import { gaussNodes, gradedNodes, type Resolution } from './quadrature.js';

/** Calls `add` so that Σ chance × f(part) is the mean of f(the interval's part of the volume), where x precedes y. */
export type PairRule = (resolution: Resolution, add: (part: number, chance: number) => void) => void;

/** The volume of the unit sphere S^k, by k. S^0 is two points. */
export const SPHERE_VOLUME = [2, 2 * Math.PI, 4 * Math.PI, 2 * Math.PI ** 2];

/** The density of τ², from a random point of the unit diamond to its tip. */
const TO_TIP = {
  2: (s: number) => -Math.log(s),
  3: (s: number) => 6 * (1 - Math.sqrt(s)) ** 2,
  4: (s: number) => 6 * (1 - s * s + 2 * s * Math.log(s)),
};

/** The future of x is a diamond, in which y is a random point again. */
export function diamondPairs(dim: Dimension): PairRule {
  return (resolution, add) => {
    const nodes = gradedNodes(resolution, dim / 2).map(({ x, weight }) => [
      x ** (dim / 2),
      weight * TO_TIP[dim](x),
    ]);
    for (const [outer, first] of nodes)
      for (const [inner, second] of nodes) add(outer * inner, outer * first * second);
  };
}

/** A slab whose slices look alike from every point, and in which no light cone meets itself. */
export interface Slab {
  dim: Dimension;
  first: number;
  last: number;
  /** ∫ a^dim dη, and the volume of a slice at a = 1. */
  timeVolume: number;
  sliceVolume: number;
  scale: (eta: number) => number;
  /** The radius of the sphere at this distance. */
  girth: (distance: number) => number;
  /** Of the intervals between these times, as a function of their ends' distance in space. */
  intervalVolume: (start: number, duration: number) => (distance: number) => number;
}

export function slabPairs({
  dim,
  first,
  last,
  timeVolume,
  sliceVolume,
  scale,
  girth,
  intervalVolume,
}: Slab): PairRule {
  const volume = timeVolume * sliceVolume;
  return (resolution, add) => {
    // Nearly lightlike pairs have small intervals, however far apart they are.
    const [slacks, starts] = [
      gradedNodes(resolution, dim / 2),
      gaussNodes(Math.round(12 * resolution.fineness)),
    ];
    for (const { x, weight } of gradedNodes(resolution, dim)) {
      const [duration, room] = [(last - first) * x, (last - first) * (1 - x)];
      const distances = slacks.map((slack) => duration * (1 - slack.x));
      const shells = slacks.map(
        (slack, k) => slack.weight * duration * SPHERE_VOLUME[dim - 2] * girth(distances[k]) ** (dim - 2),
      );
      for (const place of starts) {
        const start = first + room * place.x;
        const times =
          weight * (last - first) * place.weight * room * (scale(start) * scale(start + duration)) ** dim;
        const volumeAt = intervalVolume(start, duration);
        distances.forEach((distance, k) =>
          add(volumeAt(distance) / volume, (times * shells[k]) / (timeVolume * volume)),
        );
      }
    }
  };
}
