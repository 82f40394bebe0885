// The types of what native/evaluators.cpp reads and offers for the sprinkled ensemble.
import type { Kernel } from './addon.js';
import type { EvaluatorDescription } from './metropolis.js';

/** core/mcmc/point/region.hpp explains the fields. */
export interface RegionDescription extends EvaluatorDescription {
  move: 'point' | 'shift';
  space: string;
  dim: number;
  length: number;
  shape: 'diamond' | 'box';
  lower: Float64Array;
  upper: Float64Array;
  q: number;
  eta: Float64Array;
  a: Float64Array;
  inverseDepth: boolean;
  axes: Float64Array[];
  values: Float64Array;
}

export interface PointMovesBinding {
  /** The order of the points, as `CausalSet.fromBitRows` takes it. */
  futureRows(region: RegionDescription, coordinates: Float64Array, kernel: Kernel): Uint32Array;
}
