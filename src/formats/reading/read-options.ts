// What reading a causal set takes and gives.
import type { CountSource } from '../../causal-set/count.js';
import type { InputFormat, MatrixDirection } from './names.js';
import type { GeometryChoice } from '../points/read-points.js';

export interface ReadOptions {
  /** Default: detected. */
  format?: InputFormat;
  /** The number of elements. An edge list is filled up to it with isolated ones; any other file must match. */
  n?: number;
  /** Default: a triangular matrix lists its elements from past to future. */
  matrix?: MatrixDirection;
  /** Of a chain's file. Default: the last. */
  sweep?: number;
  /** Of a tempering ladder's file: the replica. */
  beta?: number;
  /** Of points, or a function of their number of coordinates. Default: as the file records, or else flat. */
  geometry?: GeometryChoice;
  /** Whether the time-reversed order would do, as it does for abundances and actions. Default: no. */
  allowDual?: boolean;
  signal?: AbortSignal;
}

export interface Contents {
  source: CountSource;
  /** Of each element, where the file names them. */
  labels?: string[];
  /** Of points, or as one of our files records it. */
  dim?: number;
  spacetime?: string;
  provenance?: { seed?: string; parameters?: Record<string, unknown>; sweep?: number };
}

export interface ReadResult extends Contents {
  format: InputFormat;
  n: number;
  /** What was assumed or skipped, for the user to see. */
  notes: string[];
}
