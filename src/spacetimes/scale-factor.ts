// The factor by which a metric scales that of its space: mostly the scale factor of a closed universe.
import type { RandomStream } from '../support/random-stream.js';
import type { Slab } from './pairs/pair-rules.js';

/** Values at increasing conformal times. The scale factor is linear between them. */
export interface ScaleTable {
  eta: number[];
  a: number[];
}

/** A conformal factor, which is linear along each axis between its knots. */
export interface FactorGrid {
  /** The ascending knots of each coordinate, time first. */
  axes: number[][];
  /** At each node, with the last coordinate running fastest. */
  values: number[];
  /** Of a function's grid: the largest relative distance from it that was found between the knots. */
  error?: number;
}

/**
 * `cosine` is a = cos(qη)^(1/q): dust at q = 1/2, radiation at q = 1 and de Sitter at q = −1. `inverse-depth` is 1
 * over the last coordinate.
 */
export type ScaleLaw =
  | { kind: 'constant' | 'inverse-depth' }
  | ({ kind: 'grid' } & FactorGrid)
  | { kind: 'cosine'; q: number }
  | ({ kind: 'table' } & ScaleTable);

export interface TimeRange {
  etaMin: number;
  etaMax: number;
}

/** A scale factor over one range of time, in one dimension. Integrals are per unit volume of the sphere. */
export interface Expansion {
  law: ScaleLaw;
  /** ∫ a^dim dη. */
  volume: number;
  /** ½ ∫ R a^dim dη, or null where the curvature is singular or not known. */
  action: number | null;
  /** Where `action` is known. */
  intervals?: Pick<Slab, 'scale' | 'intervalVolume'>;
  /** Draws from the density a^dim. */
  sampleTime: (random: RandomStream) => number;
}
