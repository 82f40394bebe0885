// Random points in a spacetime.
import type { PointSet } from '../causal-set/basics/geometry.js';
import type { RandomStream } from '../support/random-stream.js';
import type { Spacetime } from './create.js';

/** `n` independent points, in order of time, so that their indices are a natural labelling. */
export function sprinkle(spacetime: Spacetime, n: number, random: RandomStream): PointSet {
  const { geometry } = spacetime;
  const coordinates = new Float64Array(n * geometry.dim);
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
