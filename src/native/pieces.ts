// The addon's counts that are done piece by piece. One job at a time may use such a count.
import { addon } from './addon.js';
import type { Job, JobArguments, MatrixArguments, PointArguments } from './causal-sets.js';

type FirstAndLast = [first: number, last: number];

interface Pieces {
  /** The abundances counted since the last harvest. After a job that failed or was cancelled they are useless. */
  harvest(): Float64Array;
  /** Frees the memory now. */
  close(): void;
}

/** The 2D count: items of about equal cost. */
export interface PlanePieces extends Pieces {
  items: number;
  count(...args: [...FirstAndLast, ...JobArguments]): Job<number>;
}

/** The general count. Ranges are of cells, which have 32 elements; core/pieces/tile_pieces.hpp has the details. */
export interface TilePieces extends Pieces {
  /** For each cell, about how many cells its cone reaches. */
  futureSizes: Uint32Array;
  pastSizes: Uint32Array;
  hold(...args: [...FirstAndLast, ...JobArguments]): Job<number>;
  /** Its result is the reach: a bit for each cell in the future of these. */
  begin(...args: [...FirstAndLast, ...JobArguments]): Job<Uint8Array>;
  /** Returns the length, and writes only if there is room. May also be called while `begin` or `count` runs. */
  pack(...args: [...FirstAndLast, reach: Uint8Array, into: Uint8Array]): number;
  accept(...args: [...FirstAndLast, bytes: Uint8Array]): void;
  count(...args: [...FirstAndLast, seconds: number, ...JobArguments]): Job<number>;
  peakBytes(): number;
}

interface PiecesBinding {
  matrixPieces(...args: [...MatrixArguments, ...JobArguments]): Job<TilePieces>;
  pointPieces(...args: [...PointArguments, ...JobArguments]): Job<TilePieces>;
  /** Its result is undefined if the points' intervals may wrap. */
  unrolledPieces(...args: [...PointArguments, ...JobArguments]): Job<PlanePieces | undefined>;
  permutationPieces(permutation: Int32Array, ...args: JobArguments): Job<PlanePieces>;
}

export const pieceCounts = (): PiecesBinding => addon<PiecesBinding>();
