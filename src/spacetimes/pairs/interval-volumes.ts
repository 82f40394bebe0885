// The volume of a causal interval, in flat space, at constant curvature, and under any scale factor of a sphere.
import { range, sumBy } from 'es-toolkit/math';
import type { Dimension } from '../../causal-set/benincasa-dowker.js';
import { SPHERE_VOLUME, type Slab } from './pair-rules.js';
import { gaussNodes } from './quadrature.js';

type IntervalVolume = Slab['intervalVolume'];

export const flatIntervals =
  (dim: Dimension): IntervalVolume =>
  (_, duration) =>
  (distance) =>
    (2 * SPHERE_VOLUME[dim - 2] * (((duration - distance) * (duration + distance)) / 4) ** (dim / 2)) /
    (dim * (dim - 1));

/** At unit radius, in z = tanh²(τ/2) for the proper time τ. Anti-de Sitter space has z = −tan²(τ/2). */
export function curvedInterval(dim: Dimension, z: number): number {
  if (dim === 2) return Math.abs(2 * Math.log1p(-z));
  if (dim === 4) return ((4 * Math.PI) / 3) * (-Math.log1p(-z) - z);
  const root = Math.sqrt(Math.abs(z));
  return 2 * Math.PI * (z < 0 ? root - Math.atan(root) : Math.atanh(root) - root);
}

export function deSitterIntervals(dim: Dimension): IntervalVolume {
  return (start, duration) => {
    const cosines = Math.cos(start) * Math.cos(start + duration);
    return (distance) => {
      const sines = Math.sin((duration - distance) / 2) * Math.sin((duration + distance) / 2);
      return curvedInterval(dim, sines / (sines + cosines));
    };
  };
}

/** Points of the diamond |t| + r < 1, by their light-cone coordinates along one axis and their distance from it. */
function diamondNodes(dim: Dimension) {
  const cosines = {
    2: [-1, 1].map((x) => ({ x, weight: 1 / 2 })),
    3: range(6).map((k) => ({ x: Math.cos((Math.PI * (k + 0.5)) / 6), weight: 1 / 6 })),
    4: gaussNodes(6).map(({ x, weight }) => ({ x: 2 * x - 1, weight })),
  }[dim];
  return [-1, 1].flatMap((side) =>
    gaussNodes(6).flatMap((reach) =>
      gaussNodes(5).flatMap((part) =>
        cosines.map((cosine) => {
          const [t, r] = [side * (1 - reach.x), reach.x * part.x];
          const weight =
            reach.weight * part.weight * cosine.weight * reach.x * r ** (dim - 2) * SPHERE_VOLUME[dim - 2];
          return { u: t + r * cosine.x, v: t - r * cosine.x, across: r * r * (1 - cosine.x ** 2), weight };
        }),
      ),
    ),
  );
}

const KNOTS = range(6).map((k) => (1 + Math.cos((Math.PI * (k + 0.5)) / 6)) / 2);

/**
 * With t ± r = tan((η ± χ)/2), the interval is a boosted flat diamond times a smooth conformal factor. That factor's
 * integral is interpolated in (distance / duration)².
 */
export function closedIntervals(dim: Dimension, scale: Slab['scale']): IntervalVolume {
  let nodes: ReturnType<typeof diamondNodes> | undefined;
  return (start, duration) => {
    const tipsAt = (distance: number) => [1, -1].map((sign) => Math.tan((duration + sign * distance) / 4));
    const factors = KNOTS.map((knot, k) => {
      const [p, q] = tipsAt(duration * Math.sqrt(knot));
      const integral = sumBy((nodes ??= diamondNodes(dim)), ({ u, v, across, weight }) => {
        const [sine, cosine] = [p * u + q * v, 1 + p * q * (across - u * v)];
        return (
          weight *
          ((2 * scale(start + duration / 2 + Math.atan2(sine, cosine))) /
            Math.sqrt(sine * sine + cosine * cosine)) **
            dim
        );
      });
      return KNOTS.reduce((value, other, j) => (j === k ? value : value / (knot - other)), integral);
    });
    return (distance) => {
      const [[p, q], y] = [tipsAt(distance), (distance / duration) ** 2];
      const terms = factors.map((factor, k) =>
        KNOTS.reduce((value, other, j) => (j === k ? value : value * (y - other)), factor),
      );
      return (p * q) ** (dim / 2) * sumBy(terms, (term) => term);
    };
  };
}
