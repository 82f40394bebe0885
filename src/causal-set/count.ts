// The interval abundances of any causal set.
import type { WorkOptions } from '../support/work.js';
import { CausalSet } from './causal-set.js';
import { assertSetFits } from './footprint.js';
import type { Geometry, PointSet } from './geometry.js';

export const COUNT_ALGORITHMS = ['auto', '2d', 'general'] as const;
export type CountAlgorithm = (typeof COUNT_ALGORITHMS)[number];

export type CountSource = CausalSet | PointSet | { permutation: Int32Array };

export interface CountOptions extends WorkOptions {
  algorithm?: CountAlgorithm;
}

/** What is known of a set before it is built. */
export interface CountPlan extends Pick<CountOptions, 'algorithm' | 'threads'> {
  n: number;
  /** Of points. A permutation counts as flat and 2D. Leave it out for a set known only by its relations. */
  geometry?: Geometry;
  /** The conformal time between the first point and the last, at most. It matters on a circle. */
  duration?: number;
}

/** Throws an InputError, with the memory it needs, unless the count fits. */
export function assertCountFits({ n }: CountPlan): void {
  assertSetFits(n);
}

/** Entry m is the number of related pairs with m elements between them; trailing zeros are left out. */
export async function countIntervals(source: CountSource, options: CountOptions = {}): Promise<number[]> {
  if (source instanceof CausalSet) return source.abundances(options);
  if ('permutation' in source) return CausalSet.fromPermutation(source.permutation).abundances(options);
  return (await CausalSet.fromPoints(source, options)).abundances(options);
}
