// The addon's FastBitset.
import { addon, type Kernel } from './addon.js';

export const SET_OPERATIONS = { intersect: 0, unite: 1, symmetricDifference: 2, subtract: 3 } as const;

export interface NativeBitset {
  test(index: number): boolean;
  set(index: number, value: boolean): void;
  indices(out: Int32Array): void;
  equals(other: NativeBitset): boolean;
  combine(operation: number, other: NativeBitset): void;
  partialIntersect(other: NativeBitset, begin: number, end: number): void;
  count(): number;
  partialCount(begin: number, end: number): number;
  product(other: NativeBitset): number;
  partialProduct(other: NativeBitset, begin: number, end: number): number;
}

export function createBitset(size: number, kernel: Kernel): NativeBitset {
  return new (addon<{ Bitset: new (size: number, kernel: Kernel) => NativeBitset }>().Bitset)(size, kernel);
}
