// Points of a spacetime, and the space that decides which of them are related.
import type { PointArguments } from '../../native/causal-sets.js';
import { InputError } from '../../support/errors.js';
import { checkIndex, nameIn, oneOf, parseValue, positiveNumber } from '../../support/validation.js';

/**
 * The causal relation is that of conformal time over this space, or that of the black hole. `dim` is the dimension
 * of spacetime. A half-space is flat, and its last coordinate is positive.
 */
export type Geometry =
  | { space: 'flat'; dim: 2 | 3 | 4 }
  | { space: 'half-space'; dim: 2 | 3 | 4 }
  | { space: 'torus'; dim: 2 | 3 | 4; period: number }
  | { space: 'sphere'; dim: 2 | 3 | 4 }
  | { space: 'black-hole'; dim: 2; mass: number };

interface Space {
  /** In a sentence. */
  noun: string;
  /** Of the coordinates, as we write them. */
  names(dim: number): string[];
  /** The key of its one length. */
  length?: 'period' | 'mass';
  /** What lies where its last coordinate is 0, if it ends there. */
  edge?: string;
}

const cartesian = (dim: number): string[] => ['t', 'x', 'y', 'z'].slice(0, dim);
const ANGLES = [['theta'], ['theta', 'phi'], ['chi', 'theta', 'phi']];

export const SPACES: Record<Geometry['space'], Space> = {
  flat: { noun: 'flat space', names: cartesian },
  torus: { noun: 'torus', names: cartesian, length: 'period' },
  sphere: { noun: 'sphere space', names: (dim) => ['eta', ...ANGLES[dim - 2]] },
  'half-space': {
    noun: 'half-space',
    names: (dim) => [...cartesian(dim - 1), 'z'],
    edge: 'the boundary of anti-de Sitter space',
  },
  'black-hole': { noun: 'black hole', names: () => ['t', 'r'], length: 'mass', edge: 'the singularity' },
};

export const coordinateNames = ({ space, dim }: Geometry): string[] => SPACES[space].names(dim);

/** A torus's period, a black hole's mass, or 0. */
export const lengthOf = (geometry: Geometry): number =>
  (geometry as Partial<Record<'period' | 'mass', number>>)[SPACES[geometry.space].length!] ?? 0;

/** Such as `a torus of period 2`. */
export function describeSpace(geometry: Geometry): string {
  const { noun, length } = SPACES[geometry.space];
  return `a ${noun}${length ? ` of ${length} ${lengthOf(geometry)}` : ''}`;
}

/** Why a point with this last coordinate is outside the spacetime, if it is. */
export function whyOutside(geometry: Geometry, last: number): string | undefined {
  const { edge } = SPACES[geometry.space];
  if (!edge || last > 0) return undefined;
  return `${coordinateNames(geometry).at(-1)} = ${last} is outside the spacetime: it must be positive, as ${edge} lies at 0`;
}

/** Its radius. */
export const horizonOf = (geometry?: Geometry): number | undefined =>
  geometry?.space === 'black-hole' ? 2 * geometry.mass : undefined;

export interface PointSet {
  geometry: Geometry;
  n: number;
  /**
   * `n` rows of `dim` numbers in any order, time first. For a black hole they are ingoing Eddington-Finkelstein time and the radius. On the unit sphere the rest are hyperspherical
   * angles: the polar ones, in [0, π], then the azimuth.
   */
  coordinates: Float64Array;
}

/** With its images on a cylinder, a 2D set's positions still fit in 31 bits. */
export const MAX_ELEMENTS = 2 ** 29;
const MAX_PERIODS = 2 ** 32;

export const checkSize = (n: number): number => checkIndex(n, 0, MAX_ELEMENTS, 'n');

export function checkGeometry(geometry: Geometry): void {
  parseValue(nameIn(SPACES), geometry?.space, 'geometry.space');
  parseValue(oneOf(horizonOf(geometry) === undefined ? [2, 3, 4] : [2]), geometry.dim, 'geometry.dim');
  const { length } = SPACES[geometry.space];
  if (length) parseValue(positiveNumber, (geometry as Record<string, unknown>)[length], `geometry.${length}`);
}

/** The length of a straight path around the space. */
export function circumference(geometry: Geometry): number {
  if (geometry.space === 'torus') return geometry.period;
  return geometry.space === 'sphere' ? 2 * Math.PI : Infinity;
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
  for (let point = 0; SPACES[space].edge && point < points.n; point++) {
    const outside = whyOutside(geometry, coordinates[(point + 1) * dim - 1]);
    if (outside) throw new InputError(`point ${point}: ${outside}`);
  }
  return [coordinates, space, dim, lengthOf(geometry)];
}
