// The three forms in which a causal set is read and written.
import type { PointSet } from './basics/geometry.js';
import { CausalSet, internalsOf } from './causal-set.js';
import type { CountSource } from './count.js';
import type { WorkOptions } from '../native/work.js';

export type SourceKind = 'points' | 'permutation' | 'relations';

export function kindOf(source: CountSource): SourceKind {
  if (source instanceof CausalSet) return 'relations';
  return 'permutation' in source ? 'permutation' : 'points';
}

export const sizeOf = (source: CountSource): number =>
  'permutation' in source ? source.permutation.length : source.n;

/** Those that it is, or that it was made of. */
export function pointsOf(source: CountSource): PointSet | undefined {
  const origin = source instanceof CausalSet ? internalsOf(source).origin : source;
  return origin && 'geometry' in origin ? origin : undefined;
}

/** The order itself, with the elements numbered as in the source. */
export async function toCausalSet(source: CountSource, work: WorkOptions = {}): Promise<CausalSet> {
  if (source instanceof CausalSet) return source;
  return 'permutation' in source
    ? CausalSet.fromPermutation(source.permutation)
    : CausalSet.fromPoints(source, work);
}
