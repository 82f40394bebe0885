// The addon's functions for building, reading and counting causal sets.
import { addon, type Kernel } from './addon.js';

/** Work that runs on a thread of its own. */
export interface Job<Result> {
  result: Promise<Result>;
  progress(): number;
  cancel(): void;
}

/** Rows of ceil(n / 64) 64-bit words, naturally labelled: row i has i's past below bit i and its future above. */
export type MatrixArguments = [matrix: Uint32Array, n: number];
export type PointArguments = [coordinates: Float64Array, space: string, dim: number, length: number];
export type JobArguments = [threads: number, kernel: Kernel];

export const LIST_KINDS = { past: 0, future: 1, links: 2 } as const;
type ListArguments = [...MatrixArguments, elements: Int32Array, kind: number, kernel: Kernel];

/** native/measures.cpp says what each is given, and gives. */
export type MeasureName =
  | 'width'
  | 'components'
  | 'chains'
  | 'relatives'
  | 'links'
  | 'ranks'
  | 'pastSums'
  | 'largestInterval'
  | 'sampledIntervals';
type MeasureArguments = [...MatrixArguments, elements: Int32Array, name: MeasureName, given: Float64Array];

export interface Closure {
  /** The caller's number for each row of the matrix. */
  elements: Int32Array;
  /** The two ends of an edge on a cycle, if there is one. */
  cycle?: Int32Array;
}

interface CausalSetBinding {
  closeEdges(...args: [...MatrixArguments, pairs: Int32Array, kernel: Kernel]): Closure;
  closeRows(...args: [...MatrixArguments, rows: Uint32Array, kernel: Kernel]): Closure;
  linkPermutation(...args: [...MatrixArguments, permutation: Int32Array]): void;
  linkPoints(
    ...args: [...PointArguments, ...JobArguments]
  ): Job<{ matrix: Uint32Array; elements: Int32Array }>;
  orderRelations(...args: [...MatrixArguments, kernel: Kernel]): number;
  orderHeight(...args: MatrixArguments): number;
  listOffsets(...args: ListArguments): Float64Array;
  fillLists(...args: [...ListArguments, offsets: Uint32Array, indices: Int32Array]): void;
  measureOrder(...args: [...MeasureArguments, kernel: Kernel]): Float64Array;
  startMeasure(...args: [...MeasureArguments, ...JobArguments]): Job<Float64Array>;
  countPlainly(...args: [...MatrixArguments, kernel: Kernel]): Float64Array;
  countMatrix(...args: [...MatrixArguments, ...JobArguments]): Job<Float64Array>;
  countPoints(...args: [...PointArguments, ...JobArguments]): Job<Float64Array>;
  /** The 2D count. Its result is undefined if the points' intervals may wrap. */
  countUnrolled(...args: [...PointArguments, ...JobArguments]): Job<Float64Array | undefined>;
  countPermutation(permutation: Int32Array, ...args: JobArguments): Job<Float64Array>;
}

export const causalSets = (): CausalSetBinding => addon<CausalSetBinding>();
