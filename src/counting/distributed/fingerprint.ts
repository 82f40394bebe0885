// Tells whether two ranks, or a run and its checkpoint, have the same set.
import { createHash } from 'node:crypto';
import { CausalSet, internalsOf } from '../../causal-set/causal-set.js';
import type { CountSource } from '../../causal-set/count.js';
import { pointArguments } from '../../causal-set/basics/geometry.js';
import { checkedPermutation } from '../../causal-set/basics/permutation.js';

/** A hash takes less than 2 GB at a time. */
const SLICE = 2 ** 26;

function hashOf(values: Float64Array | Int32Array | Uint32Array, ...facts: unknown[]): string {
  const hash = createHash('sha256').update(JSON.stringify(facts));
  for (let at = 0; at < values.length; at += SLICE) hash.update(values.subarray(at, at + SLICE));
  return hash.digest('hex');
}

/** Of the set, together with any other `facts`. */
export function fingerprintOf(source: CountSource, ...facts: unknown[]): string {
  if (source instanceof CausalSet) {
    const { matrix, origin } = internalsOf(source);
    return origin ? fingerprintOf(origin, ...facts) : hashOf(...matrix, ...facts);
  }
  if ('permutation' in source) return hashOf(checkedPermutation(source.permutation), ...facts);
  return hashOf(...pointArguments(source), ...facts);
}
