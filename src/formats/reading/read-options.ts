// What reading a causal set takes and gives.
import * as v from 'valibot';
import { MAX_ELEMENTS, type Geometry } from '../../causal-set/basics/geometry.js';
import type { CountSource } from '../../causal-set/count.js';
import { watchOptions } from '../../native/work.js';
import { option, type Given } from '../../support/options.js';
import { finiteNumber, integerIn, oneOf, spelled, switchSchema } from '../../support/validation.js';
import type { Reading } from './messages.js';
import { INPUT_FORMATS, MATRIX_DIRECTIONS, type InputFormat } from './names.js';

export type Dim = Geometry['dim'];
export type GeometryChoice = Geometry | ((dim: Dim) => Geometry);

/** How the user says what a file holds. */
export const fileOptions = {
  format: option(oneOf(INPUT_FORMATS), 'of the file to read (default: detected)'),
  matrix: option(oneOf(MATRIX_DIRECTIONS), "what a row of the file's matrix marks"),
  datasets: option(
    spelled(v.pipe(v.array(v.string('text'), 'a list of names'), v.nonEmpty('a list of names')), {
      syntax: 'texts',
    }),
    'the arrays or columns to read of an HDF5, .npz, Feather or Parquet file, time first: x/1,y/1',
  ),
  sweep: option(integerIn(1), "the sweep of a chain's file to read (default: the last)"),
  beta: option(finiteNumber, "the replica of a tempering ladder's file to read"),
};

export const readOptions = {
  ...fileOptions,
  /** The number of elements. An edge list is filled up to it with isolated ones; any other file must match. */
  n: v.optional(integerIn(0, MAX_ELEMENTS)),
  /** Of points, or a function of their number of coordinates. Default: as the file records, or else flat. */
  geometry: v.optional(
    v.custom<GeometryChoice>((value) => Object(value) === value, 'a geometry, or a function that gives one'),
  ),
  /** The number of coordinates, which tells whether a table of points has an index. Other files ignore it. */
  dim: v.optional(integerIn(2, 4)),
  /** Whether the time-reversed order would do, as it does for abundances and actions. Default: no. */
  allowDual: v.optional(switchSchema),
  /** A column of a table of points that is no coordinate, by its name or its number from 1. */
  field: v.optional(v.string('text')),
  signal: watchOptions.signal,
};

export type ReadOptions = Given<typeof readOptions>;

export interface Contents {
  source: CountSource;
  /** Of each element, where the file names them. */
  labels?: string[];
  /** The column that the option `field` names. */
  field?: Float64Array;
  /** Of points, or as one of our files records it. */
  dim?: number;
  spacetime?: string;
  provenance?: { seed?: string; parameters?: Record<string, unknown>; sweep?: number };
  /** Of a chain: the whole state, which may hold more than its causal set. */
  state?: { ensemble: string; numbers: Float64Array; beta: number };
}

export interface Found extends Contents {
  /** Of a table or an array, this says what it holds. */
  format: InputFormat;
}

export interface ReadResult extends Found {
  n: number;
  /** One line on what was found: format, elements, columns used and lines skipped. */
  summary: string;
  /** What was assumed or skipped, for the user to see. */
  notes: string[];
  /** What `allowDual` has kept from being a note, or if it is grave, an error. */
  directionDoubt?: Reading['directionDoubt'];
}
