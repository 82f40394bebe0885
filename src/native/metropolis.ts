// The types of native/metropolis.cpp. core/mcmc/metropolis.hpp explains proposals, weights and tallies.
import type { Kernel } from './addon.js';

/** Names a native evaluator, with whatever else native/evaluators.cpp reads for it. */
export interface EvaluatorDescription {
  move: string;
  [setting: string]: unknown;
}

export interface NativeMetropolis {
  advance(proposals: Float64Array, count: number, weight: Float64Array, tally: Float64Array): void;
  /** The change of action, or null if the move leaves the state as it is. */
  propose(proposal: Float64Array, weight: Float64Array): number | null;
  decide(action: number, change: number, weight: Float64Array, tally: Float64Array): boolean;
  /** In fixed point: the action that the Metropolis test sees. */
  action(): number;
  /** Fills in the n − 1 abundances, and returns the height. */
  measure(abundances: Int32Array): number;
  state(): Float64Array;
  proposedState(): Float64Array;
  /** Frees the memory now. */
  close(): void;
}

export interface MetropolisBinding {
  Metropolis: new (
    evaluator: EvaluatorDescription,
    state: Float64Array,
    weights: Float64Array,
    constant: number,
    kernel: Kernel,
  ) => NativeMetropolis;
}

/** Attempted and accepted, for each of the two kinds of move. */
export const TALLY_LENGTH = 4;
