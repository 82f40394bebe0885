// The interval abundances of any causal set, by the fastest algorithm that is valid for it.
import { causalSets } from '../native/causal-sets.js';
import { countMatrixOnDevice, countPermutationOnDevice, countPointsOnDevice } from './opencl/jobs.js';
import { deviceOptionsOf, type DeviceOptions } from './opencl/options.js';
import { planJob } from './opencl/plan.js';
import { InputError } from '../support/errors.js';
import { resolveThreads } from '../support/machine.js';
import { requireMemory } from '../support/memory.js';
import { oneOf, parseValue } from '../support/validation.js';
import type { WorkOptions } from '../native/work.js';
import { CausalSet, internalsOf } from './causal-set.js';
import { generalCountBytes, planeCountBytes } from './basics/footprint.js';
import {
  checkGeometry,
  checkSize,
  circumference,
  pointArguments,
  type Geometry,
  type PointSet,
} from './basics/geometry.js';
import { runJob } from '../native/job.js';
import { checkedPermutation, permutationPoints } from './basics/permutation.js';

export const COUNT_ALGORITHMS = ['auto', '2d', 'general'] as const;
export type CountAlgorithm = (typeof COUNT_ALGORITHMS)[number];

export type CountSource = CausalSet | PointSet | { permutation: Int32Array };

export interface CountOptions extends WorkOptions, DeviceOptions {
  /** Default `auto`: the 2D count where it is valid, and otherwise the general one. */
  algorithm?: CountAlgorithm;
}

/** What is known of a set before it is built. */
export interface CountPlan extends Pick<CountOptions, 'algorithm' | 'threads'>, DeviceOptions {
  n: number;
  /** Of points. A permutation counts as flat and 2D. Leave it out for a set known only by its relations. */
  geometry?: Geometry;
  /** The conformal time between the first point and the last, at most. It matters on a circle. */
  duration?: number;
  /** The set is a permutation, which a device can count without double precision. */
  permutation?: boolean;
}

const PLANE: Geometry = { space: 'flat', dim: 2 };
export const INTERVALS_WRAP =
  'the 2d count needs points that span at most half their circle in conformal time';

/** Chooses the algorithm, and refuses a count that cannot be done. */
function plan({ n, geometry, duration = 0, algorithm = 'auto', threads }: CountPlan): '2d' | 'general' {
  parseValue(oneOf(COUNT_ALGORITHMS), algorithm, 'algorithm');
  if (geometry !== undefined) checkGeometry(geometry);
  const obstacle =
    geometry?.dim !== 2
      ? 'the 2d count needs a permutation or points in two dimensions'
      : duration > circumference(geometry) / 2 && INTERVALS_WRAP;
  if (obstacle && algorithm === '2d') throw new InputError(obstacle);

  const chosen = obstacle || algorithm === 'general' ? 'general' : '2d';
  const bytes = (chosen === '2d' ? planeCountBytes : generalCountBytes)(n, resolveThreads(threads));
  if (Number.isInteger(n) && n > 0) requireMemory(bytes, `counting the intervals of ${n} elements`);
  checkSize(n);
  return chosen;
}

function usesDevice(options: DeviceOptions & Pick<CountOptions, 'algorithm'>): boolean {
  if (deviceOptionsOf(options).device !== 'opencl') return false;
  if (parseValue(oneOf(COUNT_ALGORITHMS), options.algorithm ?? 'auto', 'algorithm') === '2d') {
    throw new InputError('the 2d count runs only on the device cpu');
  }
  return true;
}

/** Throws an InputError, with the memory it needs, unless `countIntervals` can count such a set. */
export function assertCountFits(set: CountPlan): void {
  if (usesDevice(set)) {
    if (set.geometry !== undefined) checkGeometry(set.geometry);
    planJob(
      { task: 'count', n: set.n, input: set.permutation ? 'permutation' : (set.geometry ?? 'matrix') },
      set,
    );
  } else {
    plan(set);
  }
}

async function countPoints(points: PointSet, options: CountOptions): Promise<Float64Array> {
  if (usesDevice(options)) return countPointsOnDevice(points, options);
  const input = pointArguments(points);
  const set = { ...options, n: points.n, geometry: points.geometry };
  if (plan(set) === '2d') {
    // Only the addon, with the relation's own rounding, can tell whether intervals wrap. If they do, the second
    // attempt must not see what the caller has meanwhile written to the array.
    input[0] = input[0].slice();
    const counts = await runJob((...job) => causalSets().countUnrolled(...input, ...job), options);
    if (counts) return counts;
    plan({ ...set, duration: Infinity });
  }
  return runJob((...job) => causalSets().countPoints(...input, ...job), options);
}

function countPermutation(values: ArrayLike<number>, options: CountOptions): Promise<Float64Array> {
  const permutation = checkedPermutation(values);
  if (usesDevice(options)) return countPermutationOnDevice(permutation, options);
  const n = permutation.length;
  if (plan({ ...options, n, geometry: PLANE }) === '2d') {
    return runJob((...job) => causalSets().countPermutation(permutation, ...job), options);
  }
  return countPoints(permutationPoints(permutation), options);
}

function count(source: CountSource, options: CountOptions): Promise<Float64Array> {
  if (source instanceof CausalSet) {
    const { matrix, origin } = internalsOf(source);
    // The matrix, unlike the points it came from, suits a device without double precision.
    if (usesDevice(options)) return countMatrixOnDevice(matrix, options);
    if (origin) return count(origin, options);
    plan({ ...options, n: source.n });
    return runJob((...job) => causalSets().countMatrix(...matrix, ...job), options);
  }
  if (typeof source === 'object' && source !== null) {
    if ('permutation' in source) return countPermutation(source.permutation, options);
    if ('coordinates' in source) return countPoints(source, options);
  }
  throw new InputError('intervals are counted in a CausalSet, a set of points or {permutation}');
}

/** Entry m is the number of related pairs with m elements between them; trailing zeros are left out. */
export async function countIntervals(source: CountSource, options: CountOptions = {}): Promise<number[]> {
  return Array.from(await count(source, options));
}
