// What `mcmc measure` gives for sets. A number that is not known is null.
import type { Convention, Dimension } from '../causal-set/benincasa-dowker.js';
import type { Likeness } from '../observables/geometry/manifold-like.js';

export interface LongestChain {
  /** From the earlier end to the later one, by label if the set has labels. */
  elements: (string | number)[];
  links: number;
  /** The number of elements strictly between its ends. */
  interval: number;
  /** From the chain's length, with the scatter of such estimates. */
  proper_time: number;
  proper_time_error: number;
  /** From `interval`, as in flat spacetime. */
  proper_time_from_volume: number;
}

/** Columns, with a row for each element. */
export type ElementTable = Record<string, number[] | string[]>;

export type MeasuredValue = number | null | (number | null)[];

export interface MeasuredSet {
  n: number;
  /** Of a random set: its number, and for a Poisson sprinkling its mean size. */
  sample?: number;
  expected_n?: number;
  /** That proper times and the d'Alembertian rest on. If none is known it is 1, which gives discreteness units. */
  density?: number;
  /** What `manifold_like` rests on. */
  likeness?: { whole?: Likeness; interval?: Likeness };
  /** Null if the set has no relation. */
  longest_chain?: LongestChain | null;
  elements?: ElementTable;
  [observable: string]: MeasuredValue | object | undefined;
}

/** Over the random sets of one size. An entry of a list has a name such as `layers[3]`. */
export interface MeasuredMeans {
  n: number;
  samples: number;
  /** `samples` counts the sets that have the value. */
  observables: Record<string, { mean: number | null; error: number | null; samples: number }>;
}

export interface Measures {
  /** The observables that each set has, in order. */
  names: string[];
  sets: MeasuredSet[];
  means?: MeasuredMeans[];
  /** Of the action, proper times and the d'Alembertian. */
  dim: Dimension;
  epsilon: number;
  convention: Convention;
  seed: string | null;
  parameters: Record<string, unknown>;
  /** The table that was written. */
  out?: string;
}
