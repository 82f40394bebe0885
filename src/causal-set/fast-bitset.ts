// The paper's FastBitset.
import { resolveKernel, type Kernel } from '../native/addon.js';
import { SET_OPERATIONS, createBitset, type NativeBitset } from '../native/bitset.js';
import type { WorkOptions } from '../native/work.js';
import { InputError } from '../support/errors.js';
import { requireMemory } from '../support/memory.js';
import { checkIndex, integerIn, parseValue } from '../support/validation.js';
import { requireArray } from './basics/footprint.js';

const sizeSchema = integerIn(0, 2 ** 31);
type BitsetOptions = Pick<WorkOptions, 'kernel'>;

/**
 * A set of integers from 0 to `size` − 1, in aligned native memory, with SIMD operations. Set operations change
 * this set and return it; an operand has the same size. A range includes `begin` and excludes `end`.
 */
export class FastBitset {
  readonly size: number;
  readonly #kernel: Kernel;
  readonly #bits: NativeBitset;

  /** An empty set. */
  constructor(size: number, { kernel }: BitsetOptions = {}) {
    this.size = parseValue(sizeSchema, size, 'size');
    requireMemory(size / 8, `a bitset of size ${size}`);
    this.#kernel = resolveKernel(kernel);
    this.#bits = createBitset(size, this.#kernel);
  }

  static from(size: number, indices: Iterable<number>, options?: BitsetOptions): FastBitset {
    const bitset = new FastBitset(size, options);
    for (const index of indices) bitset.add(index);
    return bitset;
  }

  has(index: number): boolean {
    return this.#bits.test(this.#index(index));
  }

  add(index: number): this {
    this.#bits.set(this.#index(index), true);
    return this;
  }

  delete(index: number): this {
    this.#bits.set(this.#index(index), false);
    return this;
  }

  /** The members, ascending. */
  indices(): Int32Array {
    const count = this.count();
    requireArray(count, `a list of ${count} members`);
    const indices = new Int32Array(count);
    this.#bits.indices(indices);
    return indices;
  }

  clone(): FastBitset {
    return new FastBitset(this.size, { kernel: this.#kernel }).unionWith(this);
  }

  equals(other: FastBitset): boolean {
    return this.size === other?.size && this.#bits.equals(this.#operand(other));
  }

  intersectWith(other: FastBitset): this {
    return this.#combine('intersect', other);
  }

  unionWith(other: FastBitset): this {
    return this.#combine('unite', other);
  }

  symmetricDifferenceWith(other: FastBitset): this {
    return this.#combine('symmetricDifference', other);
  }

  differenceWith(other: FastBitset): this {
    return this.#combine('subtract', other);
  }

  /** Intersects within the range, and removes everything outside it. */
  partialIntersectWith(other: FastBitset, begin: number, end: number): this {
    this.#bits.partialIntersect(this.#operand(other), ...this.#range(begin, end));
    return this;
  }

  count(): number {
    return this.#bits.count();
  }

  partialCount(begin: number, end: number): number {
    return this.#bits.partialCount(...this.#range(begin, end));
  }

  /** The vector product: the size of the intersection, found without storing it. */
  product(other: FastBitset): number {
    return this.#bits.product(this.#operand(other));
  }

  partialProduct(other: FastBitset, begin: number, end: number): number {
    return this.#bits.partialProduct(this.#operand(other), ...this.#range(begin, end));
  }

  #combine(operation: keyof typeof SET_OPERATIONS, other: FastBitset): this {
    this.#bits.combine(SET_OPERATIONS[operation], this.#operand(other));
    return this;
  }

  #index(index: number): number {
    return checkIndex(index, 0, this.size - 1, 'an index');
  }

  #range(begin: number, end: number): [number, number] {
    return [checkIndex(begin, 0, this.size, 'begin'), checkIndex(end, begin, this.size, 'end')];
  }

  #operand(other: FastBitset): NativeBitset {
    if (other instanceof FastBitset && other.size === this.size) return other.#bits;
    throw new InputError(`the operand must be a FastBitset of size ${this.size}`);
  }
}
