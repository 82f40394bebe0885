// Random points in a spacetime.
import type { PointSet } from '../causal-set/basics/geometry.js';
import type { RandomStream } from '../support/random-stream.js';
import type { Spacetime } from './create.js';

function sortedByTime(rows: Float64Array, dim: number): Float64Array {
  const order = new Uint32Array(rows.length / dim)
    .map((_, row) => row)
    .sort((a, b) => rows[a * dim] - rows[b * dim]);
  return rows.map((_, at) => rows[order[Math.floor(at / dim)] * dim + (at % dim)]);
}

/** `n` independent points, in order of time, so that their indices are a natural labelling. */
export function sprinkle(spacetime: Spacetime, n: number, random: RandomStream): PointSet {
  const { geometry } = spacetime;
  const coordinates = new Float64Array(n * geometry.dim);
  if (!spacetime.sampleTime || !spacetime.samplePlace) {
    for (let i = 0; i < n; i++) spacetime.sample(random, coordinates, i * geometry.dim);
    return { geometry, n, coordinates: sortedByTime(coordinates, geometry.dim) };
  }
  // The times are sorted at the end of the array, where no row overwrites one before it is read.
  const times = coordinates.subarray(coordinates.length - n);
  for (let i = 0; i < n; i++) times[i] = spacetime.sampleTime(random);
  times.sort();
  for (let i = 0; i < n; i++) {
    coordinates[i * geometry.dim] = times[i];
    spacetime.samplePlace(random, coordinates, i * geometry.dim);
  }
  return { geometry, n, coordinates };
}

/** Counts the arrivals of a Poisson process: exact at any mean, and cheaper than placing that many points. */
export function poisson(mean: number, random: RandomStream): number {
  let count = 0;
  for (let time = -Math.log(random.uniform()); time < mean; time -= Math.log(random.uniform())) count++;
  return count;
}
