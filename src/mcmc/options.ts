// What a user may say about a chain.
import type { Convention, Dimension } from '../causal-set/benincasa-dowker.js';
import type { CausalSet } from '../causal-set/causal-set.js';
import type { Observable } from '../observables/observable.js';
import type { SpacetimeOptions } from '../spacetimes/options.js';
import type { StartName } from './ensembles/ensemble.js';
import type { EnsembleName } from './ensemble-list.js';

/** S = constant + Σ_m weights[m] abundances[m]. Runs on the native fast path. */
export interface IntervalWeights {
  /** By interval size. Sizes past the end of a list weigh nothing. */
  weights: readonly number[] | ((size: number) => number);
  constant?: number;
}

/** Any action. It is called once for each proposal, and must depend on the causal set alone. */
export type ActionFunction = (set: CausalSet) => number;

/** What only JavaScript can hold, and a resumed run must be given again. */
export interface UserCode {
  /** Each becomes a column. */
  observables?: readonly Observable[];
  /** Replaces the Benincasa-Dowker action. */
  action?: IntervalWeights | ActionFunction;
}

/** The options of a spacetime are for the `sprinkled` ensemble. */
export interface ModelOptions extends UserCode, SpacetimeOptions {
  /** Default `2d-order`. */
  ensemble?: EnsembleName;
  /** Default 50. */
  n?: number;
  /** Of the action, and of the spacetime. Default 2. */
  dim?: Dimension;
  /** Default 0.12. */
  epsilon?: number;
  /** Default `bd`. */
  convention?: Convention;
  /** The share of the moves that are local steps (`sprinkled`, default 0.5) or neighbour swaps (`2d-order`, 0). */
  localFraction?: number;
  /** Sweeps before the measured ones. Default 1000. */
  warmup?: number;
  /** Default 10000. */
  sweeps?: number;
  /** Default n(n − 1)/2. */
  stepsPerSweep?: number;
  /** Sweeps from one row to the next. Default 1. */
  thin?: number;
  /** Default `random`. A list of numbers is a state, as the `state` column logs it. */
  start?: StartName | ArrayLike<number>;
  /** Default: a drawn one. */
  seed?: string | number;
  /** The lists to log in each row. */
  record?: readonly ('abundances' | 'state')[];
}
