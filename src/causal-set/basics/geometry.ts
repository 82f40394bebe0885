// Points of a spacetime, and the space that decides which of them are related.
import type { PointArguments } from '../../native/causal-sets.js';
import { InputError } from '../../support/errors.js';
import { checkIndex, oneOf, parseValue, positiveNumber } from '../../support/validation.js';

/** The causal relation is that of conformal time over this space. `dim` is the dimension of spacetime. */
export type Geometry =
  | { space: 'flat'; dim: 2 | 3 | 4 }
  | { space: 'torus'; dim: 2 | 3 | 4; period: number }
  | { space: 'sphere'; dim: 2 | 3 | 4 };

export interface PointSet {
  geometry: Geometry;
  n: number;
  /**
   * `n` rows of `dim` numbers in any order, conformal time first. On the unit sphere the rest are hyperspherical
   * angles: the polar ones, in [0, π], then the azimuth.
   */
  coordinates: Float64Array;
}

/** With its images on a cylinder, a 2D set's positions still fit in 31 bits. */
export const MAX_ELEMENTS = 2 ** 29;
const MAX_PERIODS = 2 ** 32;

export const checkSize = (n: number): number => checkIndex(n, 0, MAX_ELEMENTS, 'n');

export function checkGeometry(geometry: Geometry): void {
  parseValue(oneOf(['flat', 'torus', 'sphere']), geometry?.space, 'geometry.space');
  parseValue(oneOf([2, 3, 4]), geometry.dim, 'geometry.dim');
  if (geometry.space === 'torus') parseValue(positiveNumber, geometry.period, 'geometry.period');
}

/** The length of a straight path around the space. */
export function circumference(geometry: Geometry): number {
  if (geometry.space === 'flat') return Infinity;
  return geometry.space === 'torus' ? geometry.period : 2 * Math.PI;
}

/** Checks the points, and returns them as the addon takes them. */
export function pointArguments(points: PointSet): PointArguments {
  checkGeometry(points?.geometry);
  const { geometry, coordinates } = points;
  const { space, dim } = geometry;
  const length = checkSize(points.n) * dim;
  if (!(coordinates instanceof Float64Array) || coordinates.length !== length) {
    throw new InputError(`coordinates must be a Float64Array of n × dim = ${length} numbers`);
  }
  const limit = Math.min(circumference(geometry) * MAX_PERIODS, Number.MAX_VALUE);
  for (let at = 0; at < length; at++) {
    if (Math.abs(coordinates[at]) <= limit) continue;
    const fault = Number.isFinite(coordinates[at])
      ? 'over 2^32 times around the space'
      : 'not a finite number';
    throw new InputError(
      `point ${Math.floor(at / dim)} has the coordinate ${coordinates[at]}, which is ${fault}`,
    );
  }
  return [coordinates, space, dim, geometry.space === 'torus' ? geometry.period : 0];
}
