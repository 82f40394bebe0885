// A way to sample: which weight each walker has, and what happens between sweeps.
import type { Column } from '../../observables/columns.js';
import type { RandomStream } from '../../support/random-stream.js';
import type { Walker } from '../walker.js';

export interface Method {
  /** Each walker's sampling weight, packed as core/mcmc/sampling_weight.hpp describes. */
  readonly weights: readonly Float64Array[];
  /** The β values as they stand. */
  readonly betas: readonly number[];
  /** `beta` and the method's own columns, for the row of one walker. */
  describe(walkers: readonly Walker[], index: number): { beta: number } & Record<string, number>;
  /** Runs once the rows of a sweep are taken. It may change the weights during the warm-up only. */
  afterSweep(walkers: readonly Walker[], sweep: number): void;
  /** JSON that `create` takes back. */
  save(): unknown;
}

export interface MethodSetting {
  betas: readonly number[];
  warmup: number;
  random: RandomStream;
}

export interface MethodDefinition {
  readonly columns: readonly Column[];
  create(setting: MethodSetting, saved: unknown): Method;
}
