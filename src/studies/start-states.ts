// Turns a causal set, in any form that a file can hold, into a state of each ensemble.
import { CausalSet } from '../causal-set/causal-set.js';
import { circumference, type PointSet } from '../causal-set/basics/geometry.js';
import type { ReadResult } from '../formats/reading/read-options.js';
import { toCausalSet } from '../causal-set/source.js';
import type { Ensemble } from '../mcmc/ensembles/ensemble.js';
import type { EnsembleName } from '../mcmc/ensemble-list.js';
import { realiser } from '../mcmc/ensembles/2d-order/realiser.js';
import { InputError } from '../support/errors.js';

interface Destination {
  path: string;
  ensemble: Ensemble;
  note: (line: string) => void;
}

type Converter = (file: ReadResult, destination: Destination) => Promise<ArrayLike<number>>;

/** Far above the rounding of the relation test, and far below any distance that matters. */
const SQUEEZE = 1e-10;

const permutationOf: Converter = async ({ source }, { path }) => {
  if ('permutation' in source) return source.permutation;
  const permutation = realiser(await toCausalSet(source));
  if (permutation) return permutation;
  throw new InputError(
    `${path} is not a 2D order: no two linear orders have it as their intersection; --ensemble poset takes any causal set`,
  );
};

/** Elements are renumbered only if the file's numbering is not natural. */
const linksOf: Converter = async ({ source }) => {
  const set = await toCausalSet(source);
  const links = set.links();
  if (links.every((from, at) => at % 2 === 1 || from < links[at + 1])) return links;
  const labels = new Int32Array(set.n);
  set.linearExtension().forEach((element, label) => (labels[element] = label));
  return links.map((element) => labels[element]);
};

/** With each periodic coordinate between 0 and its period. */
function wrapped({ geometry, coordinates }: PointSet): Float64Array {
  const { space, dim } = geometry;
  const period = circumference(geometry);
  const firstPeriodic = { flat: dim, torus: 1, sphere: dim - 1 }[space];
  return coordinates.map((value, at) =>
    at % dim < firstPeriodic ? value : value - period * Math.floor(value / period),
  );
}

const pointsOf: Converter = async ({ source, format, spacetime }, { path, ensemble, note }) => {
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
      `the points of ${path} lie in ${spacetime ?? `a ${space} space`}: give that --spacetime`,
    );
  }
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
  const linked = await CausalSet.fromPoints(source);
  if (ensemble.causalSet(state).relationCount() === linked.relationCount()) return state;
  note(`${path} has points on one light ray: their times shrink by a part in 10^10, to keep them unrelated`);
  // Towards a time at which every place is inside the region.
  const centre = space === 'sphere' ? state[0] : 0;
  return state.map((value, at) => (at % dim === 0 ? value - SQUEEZE * (value - centre) : value));
};

export const START_STATES: Record<EnsembleName, Converter> = {
  '2d-order': permutationOf,
  sprinkled: pointsOf,
  poset: linksOf,
};
