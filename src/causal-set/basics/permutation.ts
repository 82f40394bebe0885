import { InputError } from '../../support/errors.js';
import type { PointSet } from './geometry.js';

/** A copy of `values`, which must be 0 to n − 1, once each. */
export function checkedPermutation(values: ArrayLike<number>): Int32Array {
  if (!Array.isArray(values) && !ArrayBuffer.isView(values)) {
    throw new InputError('a permutation must be an array of numbers');
  }
  const list = values as ArrayLike<number>;
  const seen = new Uint8Array(list.length);
  const permutation = new Int32Array(list.length);
  for (let at = 0; at < list.length; at++) {
    const value = list[at];
    if (!Number.isInteger(value) || seen[value] !== 0) {
      const fault = seen[value] ? 'appears twice' : `is not a whole number from 0 to ${list.length - 1}`;
      throw new InputError(`not a permutation: ${String(value)}, at index ${at}, ${fault}`);
    }
    seen[value] = 1;
    permutation[at] = value;
  }
  return permutation;
}

/** Position and value are the null coordinates. */
export function permutationPoints(permutation: Int32Array): PointSet {
  const coordinates = new Float64Array(2 * permutation.length);
  permutation.forEach((value, at) => coordinates.set([at + value, at - value], 2 * at));
  return { geometry: { space: 'flat', dim: 2 }, n: permutation.length, coordinates };
}
