// The options that choose a spacetime.
import * as v from 'valibot';
import { DIMENSIONS, type Dimension } from '../causal-set/benincasa-dowker.js';
import { finiteNumber, oneOf, positiveNumber } from '../support/validation.js';
import { SPACETIME_NAMES, type SpacetimeName } from './families.js';
import type { ScaleTable } from './scale-factor.js';

export const CLOCKS = ['conformal', 'proper'] as const;
export type Clock = (typeof CLOCKS)[number];

export interface SpacetimeParameters {
  /** Box and torus: the width in each direction of space, for a height of 1. Default 1 (box) or 2 (torus). */
  aspect?: number;
  /** Slabs: conformal time runs from −eta0 to eta0. Default 0.5, or the whole of a table. */
  eta0?: number;
  /** Slabs: the first conformal time, in place of −eta0. */
  etaMin?: number;
  /** Slabs: the last conformal time, in place of eta0. */
  etaMax?: number;
  /** `flrw-slab`: `dust` (default), `radiation`, `lambda`, a function of conformal time, a table or its file. */
  scaleFactor?: string | ((eta: number) => number) | ScaleTable;
  /** The time in the first column of a scale factor's file. Default `conformal`. */
  clock?: Clock;
}

export interface SpacetimeOptions extends SpacetimeParameters {
  /** Default `minkowski-diamond`. */
  spacetime?: SpacetimeName;
  /** Default 2. */
  dim?: Dimension;
}

/** Options with no default left out, no function and no file. */
export interface SpacetimeDescription {
  spacetime: SpacetimeName;
  dim: Dimension;
  aspect?: number;
  etaMin?: number;
  etaMax?: number;
  scaleFactor?: string | ScaleTable;
}

const isScaleFactor = (value: unknown) =>
  typeof value === 'string' ||
  typeof value === 'function' ||
  (Array.isArray((value as ScaleTable | null)?.eta) && Array.isArray((value as ScaleTable).a));

/** These fill in no defaults, so that an option given where it does not apply can be refused. */
export const spacetimeEntries = {
  spacetime: v.optional(oneOf(SPACETIME_NAMES)),
  dim: v.optional(oneOf(DIMENSIONS)),
  aspect: v.optional(positiveNumber),
  eta0: v.optional(positiveNumber),
  etaMin: v.optional(finiteNumber),
  etaMax: v.optional(finiteNumber),
  scaleFactor: v.optional(
    v.custom<NonNullable<SpacetimeParameters['scaleFactor']>>(
      isScaleFactor,
      'a name, a file, a function or a table {eta, a} of two arrays',
    ),
  ),
  clock: v.optional(oneOf(CLOCKS)),
};
