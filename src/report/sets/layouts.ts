// Where the elements of a drawing stand, and what surrounds them.
import { extent } from 'd3-array';
import {
  SPACES,
  circumference,
  coordinateNames,
  horizonOf,
  type PointSet,
} from '../../causal-set/basics/geometry.js';
import type { CausalSet } from '../../causal-set/causal-set.js';
import type { CountSource } from '../../causal-set/count.js';
import { outgoingVelocity } from '../../spacetimes/black-hole.js';
import type { Region } from '../../spacetimes/spacetime.js';
import { InputError } from '../../support/errors.js';
import { levelPlaces, lightConePlaces, type Place } from '../drawing/levels.js';

export const LAYOUTS = ['hasse', 'spacetime'] as const;
export type LayoutName = (typeof LAYOUTS)[number];

export type Extent = [from: number, to: number];

export interface Placement {
  name: LayoutName;
  places: Place[];
  x: Extent;
  y: Extent;
  /** The horizontal axis is a circle, whose length is that of `x`. */
  wraps?: boolean;
  /** Nothing is projected away, so light runs at a slope of one. */
  showsLight?: boolean;
  /** The velocities of the two light rays, where they are not −1 and 1. */
  light?: (x: number) => [left: number, right: number];
  /** Where a black hole's lies on the horizontal axis. */
  horizon?: number;
  axes?: { x: string; y: string };
  /** Of the region, where it is not the frame of the axes. */
  outline?: Place[];
}

const GREEK = new Map(Object.entries({ eta: 'η', theta: 'θ', phi: 'φ', chi: 'χ' }));

function rangeOf(values: number[], margin = 0): Extent {
  const [from = 0, to = 0] = extent(values);
  return from < to ? [from - margin * (to - from), to + margin * (to - from)] : [from - 0.5, to + 0.5];
}

const spanned = (places: Place[], margin?: number) => ({
  x: rangeOf(
    places.map(({ x }) => x),
    margin,
  ),
  y: rangeOf(
    places.map(({ y }) => y),
    margin,
  ),
});

function diamondIn([left, right]: Extent, [bottom, top]: Extent): Place[] {
  const [x, y] = [(left + right) / 2, (bottom + top) / 2];
  return [
    { x, y: bottom },
    { x: right, y },
    { x, y: top },
    { x: left, y },
  ];
}

/** Time against one direction of space: the first, or the last where that is an azimuth or a depth. */
function ofPoints({ geometry, n, coordinates }: PointSet, bounds?: Region['bounds']): Placement {
  const { dim } = geometry;
  const axis = geometry.space === 'sphere' || SPACES[geometry.space].edge ? dim - 1 : 1;
  const period = circumference(geometry);
  const wraps = Number.isFinite(period);
  const places = Array.from({ length: n }, (_, k) => {
    const x = coordinates[k * dim + axis];
    return { x: wraps ? x - period * Math.floor(x / period) : x, y: coordinates[k * dim] };
  });
  const corners = bounds
    ? [bounds.lower, bounds.upper].map((corner) => ({ x: corner[axis], y: corner[0] }))
    : [];
  const { x, y } = spanned([...places, ...corners], bounds ? 0 : 0.04);
  const names = coordinateNames(geometry).map((name) => GREEK.get(name) ?? name);
  const hidden = names.filter((_, k) => k !== 0 && k !== axis);
  const region = spanned(corners);
  const horizon = horizonOf(geometry);
  return {
    name: 'spacetime',
    ...{ places, x: wraps ? [0, period] : x, y, wraps },
    showsLight: dim === 2,
    light: horizon === undefined ? undefined : (r) => [-1, outgoingVelocity(Math.max(r, 0), horizon)],
    horizon: horizon !== undefined && horizon >= x[0] && horizon <= x[1] ? horizon : undefined,
    axes: {
      x: names[axis] + (hidden.length > 0 ? `  (${hidden.join(' and ')} not shown)` : ''),
      y: names[0],
    },
    outline: bounds?.shape === 'diamond' ? diamondIn(region.x, region.y) : undefined,
  };
}

function ofPermutation(permutation: Int32Array): Placement {
  const side = Math.max(permutation.length, 1);
  const [x, y]: Extent[] = [
    [-side, side],
    [-1, 2 * side - 1],
  ];
  return {
    name: 'spacetime',
    places: lightConePlaces(permutation),
    x,
    y,
    showsLight: true,
    outline: diamondIn(x, y),
  };
}

/** By default, a set that has a spacetime is drawn in it. */
export function layoutOf(
  name: LayoutName | undefined,
  { source, set, links }: { source: CountSource; set: CausalSet; links: Int32Array },
  bounds?: Region['bounds'],
): Placement {
  if (name !== 'hasse' && 'geometry' in source) return ofPoints(source, bounds);
  if (name !== 'hasse' && 'permutation' in source) return ofPermutation(source.permutation);
  if (name === 'spacetime') {
    throw new InputError('this set has no coordinates; `mcmc convert --to points` gives them to a 2D order');
  }
  const places = levelPlaces(set, links);
  return { name: 'hasse', places, ...spanned(places) };
}
