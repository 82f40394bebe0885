// The memory that a causal set or a count takes, known before anything is built.
import { constants } from 'node:buffer';
import { InputError } from '../../support/errors.js';
import { formatBytes, requireMemory } from '../../support/memory.js';
import { checkSize } from './geometry.js';

/** Copies of the points, labels and sort keys. */
export const BYTES_PER_ELEMENT = 250;

export const planeCountBytes = (n: number, threads: number): number => n * (140 + 28 * threads);

/** At worst half the matrix is stored, and a little more along the edges of tiles. Each thread has a band of it. */
export const generalCountBytes = (n: number, threads: number): number =>
  n * (n / 14 + BYTES_PER_ELEMENT + 150 * threads);

/** The length of an n-element set's matrix, in 32-bit words. */
export const matrixWords = (n: number): number => 2 * n * Math.ceil(n / 64);

/** Refuses a typed array of 32-bit entries that memory or Node cannot hold. */
export function requireArray(length: number, what: string, otherBytes = 0): void {
  const bytes = 4 * length + otherBytes;
  requireMemory(bytes, what);
  if (length > Math.min(constants.MAX_LENGTH, 2 ** 32 - 1)) {
    throw new InputError(`${what} needs ${formatBytes(bytes)} of memory, more than one array can hold`);
  }
}

/** Throws an InputError, with the memory it needs, unless a `CausalSet` of `n` elements fits. */
export function assertSetFits(n: number): void {
  if (Number.isInteger(n) && n > 0)
    requireArray(matrixWords(n), `a causal set of ${n} elements`, n * BYTES_PER_ELEMENT);
  checkSize(n);
}
