// A set's points as the start of a sprinkled chain.
import {
  circumference,
  describeSpace,
  horizonOf,
  type PointSet,
} from '../../../causal-set/basics/geometry.js';
import { InputError } from '../../../support/errors.js';
import type { Ensemble, StartSet } from '../ensemble.js';

/** Far above the rounding of the relation test, and far below any distance that matters. */
const SQUEEZE = 1e-10;

/** With each periodic coordinate between 0 and its period. */
function wrapped({ geometry, coordinates }: PointSet): Float64Array {
  const { space, dim } = geometry;
  const period = circumference(geometry);
  const firstPeriodic = period === Infinity ? dim : space === 'torus' ? 1 : dim - 1;
  return coordinates.map((value, at) =>
    at % dim < firstPeriodic ? value : value - period * Math.floor(value / period),
  );
}

export function pointsFromSet(
  { source, set: linked, format = 'in memory', spacetime, path, note }: StartSet,
  ensemble: Ensemble,
  middleTime: number,
): Float64Array {
  if (!('geometry' in source)) {
    throw new InputError(
      `the sprinkled ensemble starts from points, and ${path} (${format}) has no coordinates`,
    );
  }
  const { space, dim } = source.geometry;
  if (dim !== ensemble.geometry?.dim) {
    throw new InputError(
      `dim is ${ensemble.geometry?.dim}, but the points of ${path} have ${dim} coordinates`,
    );
  }
  if (space !== ensemble.geometry.space) {
    throw new InputError(
      `the points of ${path} lie in ${spacetime ?? describeSpace(source.geometry)}: give that --spacetime`,
    );
  }
  if (horizonOf(source.geometry) !== horizonOf(ensemble.geometry))
    throw new InputError(
      `the points of ${path} lie around ${describeSpace(source.geometry)}: give that --mass`,
    );
  const state = wrapped(source);
  try {
    ensemble.check(Array.from(state));
  } catch (error) {
    const origin = spacetime ? `; they come from a ${spacetime}, so give its --spacetime and size` : '';
    throw new InputError(`${path}: ${(error as InputError).message}${origin}`);
  }

  // Linking a whole 2D set finds the points that share a light ray despite rounding. A chain, which moves one
  // point at a time, cannot.
  if (dim > 2) return state;
  if (ensemble.causalSet(state).relationCount() === linked.relationCount()) return state;
  // Towards a time at which every place is inside the region.
  const centre = space === 'sphere' ? state[0] : middleTime;
  const squeezed = state.map((value, at) => (at % dim === 0 ? value - SQUEEZE * (value - centre) : value));
  // Inside a horizon both light rays run inwards, so that would relate the points of one of them.
  if (horizonOf(source.geometry) && ensemble.causalSet(squeezed).relationCount() !== linked.relationCount())
    throw new InputError(
      `${path} has points on one light ray, which a chain cannot keep unrelated; move them a little`,
    );
  note(`${path} has points on one light ray: their times shrink by a part in 10^10, to keep them unrelated`);
  return squeezed;
}
