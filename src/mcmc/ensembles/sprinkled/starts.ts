// The states that a sprinkled chain can start from.
import { whyOutside } from '../../../causal-set/basics/geometry.js';
import { centreOf, diamondPart } from '../../../spacetimes/bounds.js';
import type { Spacetime } from '../../../spacetimes/create.js';
import { sprinkle } from '../../../spacetimes/sprinkle.js';
import { InputError } from '../../../support/errors.js';
import type { RandomStream } from '../../../support/random-stream.js';
import type { StartName } from '../ensemble.js';

/** How much of the room that they have the ordered starts fill. */
const FILLED = 0.9;
/** Relative to the region: what rounding can put a point of its boundary outside it. */
const SLACK = 1e-12;

/**
 * The ordered starts lie around the middle of the region. No distance in space exceeds the Euclidean one of the
 * coordinates, so layers that are related in flat space are related on a torus or sphere too.
 */
export function namedStart(
  spacetime: Spacetime,
  n: number,
  name: StartName,
  random: RandomStream,
): Float64Array {
  if (name === 'random') return sprinkle(spacetime, n, random).coordinates;
  const { lower, upper, shape } = spacetime.bounds;
  const dim = lower.length;
  const halves = lower.map((least, axis) => (upper[axis] - least) / 2);
  const { reach: most = Infinity, drift = 0, speed = 1 } = spacetime.tiltedCones ?? {};
  const height = Math.min(halves[0], most);
  const radius = {
    chain: 0,
    layers: (speed * height) / 2,
    antichain: shape === 'diamond' ? halves[0] : Infinity,
  }[name];
  const reach = halves.map((half, axis) =>
    axis === 0 ? height : FILLED * Math.min(half, radius / Math.sqrt(dim - 1)),
  );

  const early = n >> 1;
  const evenly = (index: number, count: number) => (2 * index + 1) / count - 1;
  /** The time and the last coordinate, each from −1 to 1. */
  const placeOf = {
    chain: (i: number) => [evenly(i, n), 0],
    antichain: (i: number) => [0, evenly(i, n)],
    layers: (i: number) => (i < early ? [-0.5, evenly(i, early)] : [0.5, evenly(i - early, n - early)]),
  }[name];

  const coordinates = new Float64Array(n * dim);
  for (let i = 0; i < n; i++) {
    const [time, last] = placeOf(i);
    for (let axis = 0; axis < dim; axis++) {
      const part = axis === 0 ? time : axis === dim - 1 ? last : 2 * random.uniform() - 1;
      coordinates[i * dim + axis] = lower[axis] + halves[axis] + part * reach[axis];
      if (axis > 0) coordinates[i * dim + axis] += drift * time * height;
    }
  }
  return coordinates;
}

export function checkStart(
  { bounds, geometry, description }: Spacetime,
  n: number,
  state: readonly number[],
): void {
  const { lower, upper, shape } = bounds;
  const dim = lower.length;
  if (state.length !== n * dim) {
    throw new InputError(
      `start has ${state.length} numbers, but ${n} points in ${dim} dimensions need ${n * dim}`,
    );
  }
  for (let i = 0; i < n; i++) {
    const point = state.slice(i * dim, (i + 1) * dim);
    const outside = (rule: string) =>
      new InputError(
        `point ${i} of start, (${point.join(', ')}), is outside the ${description.spacetime}: ${rule}`,
      );
    const pastEdge = whyOutside(geometry, point[dim - 1]);
    if (pastEdge) throw outside(pastEdge);
    if (shape === 'diamond' && diamondPart(bounds, point) > 1 + 2 * SLACK) {
      const from = centreOf(bounds).some(Boolean) ? `, from (${centreOf(bounds).join(', ')}),` : '';
      throw outside(`|t| + |x|${from} is at most ${(upper[0] - lower[0]) / 2}`);
    }
    const axis = point.findIndex((value, k) => {
      const slack = SLACK * (upper[k] - lower[k]);
      return value < lower[k] - slack || value > upper[k] + slack;
    });
    if (axis >= 0) {
      throw outside(
        `${axis === 0 ? 'time' : `coordinate ${axis}`} runs from ${lower[axis]} to ${upper[axis]}`,
      );
    }
  }
}
