// Linking and counting on an OpenCL device, off the event loop.
import { pointArguments, type PointSet } from '../basics/geometry.js';
import { runJob } from '../../native/job.js';
import type { MatrixArguments } from '../../native/causal-sets.js';
import { openCl } from '../../native/opencl.js';
import type { WorkOptions } from '../../native/work.js';
import type { DeviceOptions } from './options.js';
import { planJob } from './plan.js';

type Options = WorkOptions & DeviceOptions;

export function linkOnDevice(
  points: PointSet,
  options: Options,
): Promise<{ matrix: Uint32Array; elements: Int32Array }> {
  const input = pointArguments(points);
  const layout = planJob({ task: 'link', n: points.n, input: points.geometry }, options);
  return runJob((...job) => openCl().linkPoints(...input, layout, ...job), options);
}

export async function countPointsOnDevice(points: PointSet, options: Options): Promise<Float64Array> {
  const input = pointArguments(points);
  const layout = planJob({ task: 'count', n: points.n, input: points.geometry }, options);
  return (await runJob((...job) => openCl().countPoints(...input, layout, ...job), options)).abundances;
}

export async function countPermutationOnDevice(values: Int32Array, options: Options): Promise<Float64Array> {
  const layout = planJob({ task: 'count', n: values.length, input: 'permutation' }, options);
  return (await runJob((...job) => openCl().countPermutation(values, layout, ...job), options)).abundances;
}

export async function countMatrixOnDevice(matrix: MatrixArguments, options: Options): Promise<Float64Array> {
  const layout = planJob({ task: 'count', n: matrix[1], input: 'matrix' }, options);
  return (await runJob((...job) => openCl().countMatrix(...matrix, layout, ...job), options)).abundances;
}
