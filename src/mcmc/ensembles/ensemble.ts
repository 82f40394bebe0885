// What the engine needs to know about a family of causal sets. Its native half is core/mcmc/evaluator.hpp.
import type * as v from 'valibot';
import type { CausalSet } from '../../causal-set/causal-set.js';
import type { Geometry } from '../../causal-set/basics/geometry.js';
import type { EvaluatorDescription } from '../../native/metropolis.js';
import type { RandomStream } from '../../support/random-stream.js';
import type { Model } from '../model.js';

/** `random` is the hot start. `layers`, two fully related layers, is the ground state of the cold phase. */
export const STARTS = ['random', 'chain', 'antichain', 'layers'] as const;
export type StartName = (typeof STARTS)[number];

/** A state is a list of numbers: the one that the `state` column logs. */
export interface Ensemble {
  readonly evaluator: EvaluatorDescription;
  /** How many numbers describe one move. */
  readonly moveWidth: number;
  /** Of the points in a state, if it holds points. */
  readonly geometry?: Geometry;

  start(name: StartName, random: RandomStream): Float64Array;

  /** Throws an InputError unless the user's numbers are a state. */
  check(state: readonly number[]): void;

  /**
   * Fills a block with `count` proposals: each is `random.variate()` and then a move. The numbers drawn for one
   * proposal must not depend on the state or on the rest of the block.
   */
  draw(random: RandomStream, block: Float64Array, count: number, stepSize: number): void;

  causalSet(state: Float64Array): CausalSet;

  /** The next step size, from the tally of the last warm-up sweep. A step size starts at 1. */
  tune?(stepSize: number, tally: Float64Array, sweep: number): number;
}

export interface EnsembleDefinition {
  /** The parameters that only this ensemble has. They are stored as JSON. */
  readonly parameters: v.ObjectEntries;
  /** Those parameters as plain data, if the user may give them in other forms. */
  stored?(model: Model): Record<string, unknown>;
  create(model: Model): Ensemble;
}
