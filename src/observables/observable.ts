import type { Geometry, PointSet } from '../causal-set/basics/geometry.js';
import type { CausalSet } from '../causal-set/causal-set.js';
import type { Query } from '../causal-set/queries.js';

/** A chain's state at the end of a sweep. It is valid only during `measure`. */
export interface Snapshot {
  readonly n: number;
  readonly action: number;
  /** Its two parts, in an ensemble with matter. */
  readonly terms?: { geometry: number; matter: number };
  readonly relations: number;
  readonly height: number;
  /** By interval size, from 0 to n − 2. */
  readonly abundances: Int32Array;
  /** As the `state` column logs it. */
  readonly state: Float64Array;
  /** Where the elements are points of a spacetime. */
  readonly points?: PointSet;
  /** Built on first use. */
  readonly causalSet: CausalSet;
}

/** A number that is measured for each row, and logged as the column `name`. */
export interface Observable {
  readonly name: string;
  measure(snapshot: Snapshot): number;
}

export const COLUMN_TYPES = ['bool', 'int32', 'int64', 'float64', 'int32[]', 'float64[]'] as const;
export type ColumnType = (typeof COLUMN_TYPES)[number];

export interface Column {
  name: string;
  type: ColumnType;
}

/** One row of a chain. The user's observables appear under their names. */
export interface Sample {
  sweep: number;
  warmup: boolean;
  beta: number;
  action: number;
  acceptance: number;
  relations: number;
  ordering_fraction: number;
  links: number;
  height: number;
  dimension: number;
  abundances?: Int32Array;
  state?: Float64Array;
  [column: string]: number | boolean | Int32Array | Float64Array | undefined;
}

/** A snapshot, or a set of any size, whose abundances may outgrow 32 bits and lack their trailing zeros. */
export type Measured = Omit<Snapshot, 'abundances'> & { readonly abundances: Int32Array | Float64Array };

export type Value = number | Int32Array | Float64Array;

/** What takes long to find in a large set. `state` cannot be had outside a chain. */
export type Need = 'abundances' | 'relations' | 'state' | Query;

/** An observable of the package, or of one of its ensembles. Its name is its key in their list. */
export interface ObservableDefinition {
  readonly type: ColumnType;
  /** On the axis of a figure, if not its name. Null if another observable shows the same. */
  readonly label?: string | null;
  /** Logged only if `observables` or `record` names it. */
  readonly onRequest?: boolean;
  /** Unless any set has it: the geometries that do, and what to call their sets. */
  readonly only?: { where(geometry?: Geometry): boolean; of: string };
  /** Printed with its value: a bias that no error shows. */
  readonly caution?: string;
  /** It changes when time is reversed. */
  readonly directed?: boolean;
  /** Of a list whose entries are averaged and drawn. */
  readonly entries?: {
    axis: string;
    /** Of an entry on that axis. */
    place(entry: number): number;
    /** What an entry past the end of a list counts as. NaN leaves that row out of the entry's mean. */
    absent: number;
    logarithmic?: 'x' | 'y';
  };
  /** `mcmc measure` finds these first, on all threads and with progress. Default: the abundances and the ranks. */
  readonly needs?: readonly Need[];
  /** A list must be a copy, as the snapshot's arrays are used again. */
  measure(set: Measured): Value;
}
