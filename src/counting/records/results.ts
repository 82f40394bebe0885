// What `mcmc action` returns, and the means over its samples.
import type { Convention, Dimension } from '../../causal-set/benincasa-dowker.js';
import { finiteOrNull, groupBy, meanOf, varianceOf } from '../../support/lists.js';

/** One causal set. */
export interface ActionSample {
  n: number;
  /** Its number among the sets of the same size, from 0. */
  sample: number;
  /** Poisson sprinklings only: the mean of `n`. */
  expected_n?: number;
  relations: number;
  /** Without trailing zeros. */
  abundances: number[];
  /** At the first ε. */
  action: number;
  /** At each ε. */
  actions: number[];
  local_action: number;
  /** The limit of the mean action, at this density and in this convention; null where none is known. */
  continuum: number | null;
  /** Beside a `continuum`: the exact mean at this size, at each ε; null where it could not be computed. */
  expected_actions?: (number | null)[];
}

/** The samples of one size at one ε. Errors are standard errors of the mean, and null for a single sample. */
export interface ActionMean {
  /** For Poisson sprinklings, the expected number of elements. */
  n: number;
  epsilon: number;
  samples: number;
  action: number;
  error: number | null;
  /** The standard deviation of one sample's action. */
  deviation: number | null;
  local_action: number;
  local_error: number | null;
  continuum: number | null;
  /** The exact mean at this size and ε. */
  expected_action: number | null;
}

export interface ActionRun {
  dim: Dimension;
  convention: Convention;
  epsilons: number[];
  /** Null for a set that was given, not drawn. */
  seed: string | null;
  /** The options that fix the sets, with defaults filled in. */
  parameters: Record<string, unknown>;
  /** False in the file of an interrupted run. */
  complete: boolean;
}

/** What one rank did in this call. */
export interface RankWork {
  host: string;
  threads: number;
  /** The sets that it counted whole, and the pieces that it took of others. */
  sets: number;
  pieces: number;
  /** The related pairs whose intervals it counted. */
  relations: number;
  /** Spent counting, without waits. */
  seconds: number;
  /** The most of a shared set's matrix that it had at one time. */
  matrix_bytes: number;
  /** Of the matrix. */
  sent_bytes: number;
  received_bytes: number;
}

export interface MpiReport {
  /** Those that were used. */
  regimes: ('whole-sets' | '2d' | 'replicated' | 'split')[];
  ranks: RankWork[];
}

export interface ActionResults extends ActionRun {
  /** The mean at the first size and the first ε. */
  action: number;
  error: number | null;
  continuum: number | null;
  /** By size, and within a size by ε. */
  means: ActionMean[];
  /** Only rank 0 gets their abundances. */
  samples: ActionSample[];
  /** With the option `mpi`. It is not stored. */
  mpi?: MpiReport;
}

function estimate(values: number[]): { mean: number; deviation: number | null; error: number | null } {
  const deviation = finiteOrNull(Math.sqrt(varianceOf(values)));
  return { mean: meanOf(values), deviation, error: deviation && deviation / Math.sqrt(values.length) };
}

/** Needs at least one sample. */
export function collectResults(run: ActionRun, samples: ActionSample[]): ActionResults {
  const sizeOf = (sample: ActionSample) => sample.expected_n ?? sample.n;
  const means = groupBy(samples, sizeOf).flatMap((group) => {
    const n = sizeOf(group[0]);
    const local = estimate(group.map((sample) => sample.local_action));
    return run.epsilons.map((epsilon, k): ActionMean => {
      const { mean, error, deviation } = estimate(group.map((sample) => sample.actions[k]));
      return {
        n,
        epsilon,
        samples: group.length,
        action: mean,
        error,
        deviation,
        local_action: local.mean,
        local_error: local.error,
        continuum: group[0].continuum,
        expected_action: group[0].expected_actions?.[k] ?? null,
      };
    });
  });
  const [{ action, error, continuum }] = means;
  return { action, error, continuum, ...run, means, samples };
}
