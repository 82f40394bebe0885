// The options that choose a random causal set.
import * as v from 'valibot';
import { seedSchema } from '../support/random-stream.js';
import { spacetimeEntries, type SpacetimeOptions } from '../spacetimes/options.js';
import { numberThat, oneOf } from '../support/validation.js';
import { KIND_NAMES, type SetKindName } from './kinds.js';

export interface SetParameters extends SpacetimeOptions {
  /** `percolation`: the probability that a pair is related before the transitive closure. */
  p?: number;
}

export interface SetOptions extends SetParameters {
  /** Default `sprinkling`. */
  kind?: SetKindName;
  /** Default: drawn, and returned with the result. */
  seed?: string | number;
}

export const setEntries = {
  ...spacetimeEntries,
  kind: v.optional(oneOf(KIND_NAMES)),
  p: v.optional(numberThat((p) => p >= 0 && p <= 1, 'a probability from 0 to 1')),
  seed: v.optional(seedSchema),
};
