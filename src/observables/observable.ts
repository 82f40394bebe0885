import type { CausalSet } from '../causal-set/causal-set.js';

/** A chain's state at the end of a sweep. It is valid only during `measure`. */
export interface Snapshot {
  readonly n: number;
  readonly action: number;
  readonly relations: number;
  readonly height: number;
  /** By interval size, from 0 to n − 2. */
  readonly abundances: Int32Array;
  /** As the `state` column logs it. */
  readonly state: Float64Array;
  /** Built on first use. */
  readonly causalSet: CausalSet;
}

/** A number that is measured for each row, and logged as the column `name`. */
export interface Observable {
  readonly name: string;
  measure(snapshot: Snapshot): number;
}
