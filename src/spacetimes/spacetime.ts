// What every region of spacetime offers.
import type { Geometry } from '../causal-set/basics/geometry.js';
import type { Dimension } from '../causal-set/benincasa-dowker.js';
import type { Checked, Declarations, Given } from '../support/options.js';
import type { RandomStream } from '../support/random-stream.js';
import type { Bounds } from './bounds.js';
import type { PairRule } from './pairs/pair-rules.js';
import type { ScaleLaw } from './scale-factor.js';

/** For a volume element that depends on time alone. */
export interface BySlices {
  /** The time of a random point. */
  sampleTime(random: RandomStream): number;
  /** Given the time in `out[offset]`, draws the other coordinates after it. */
  samplePlace(random: RandomStream, out: Float64Array, offset: number): void;
}

export interface ByPoints {
  /** Writes a point, drawn from the metric's volume, to `out[offset … offset + dim − 1]`. */
  sample(random: RandomStream, out: Float64Array, offset: number): void;
}

export interface Region {
  /** The causal relation, and the meaning of the coordinates. */
  geometry: Geometry;
  volume: number;
  /**
   * ½∫R dV plus the volume of the joint where the past and future boundaries meet. At density ρ the mean `bd`
   * action tends to this times ρ^(1 − 2/dim). Null where that limit diverges or is not established.
   */
  continuumAction: number | null;
  /** For the mean action at a finite density. Every region with a continuum value has one. */
  pairs?: PairRule;
  bounds: Bounds;
  /** Points have this factor to the power dim as their density, in time and in the volume of the space. */
  scaleLaw: ScaleLaw;
  /**
   * Where light does not run at a slope of one. Within `reach` of the middle, in each coordinate, a path is timelike
   * if its velocity is within `speed` of `drift`.
   */
  tiltedCones?: { reach: number; drift: number; speed: number };
}

export interface SpacetimeFamily<Options extends Declarations = Declarations> {
  /** Its own, beside `dim`. */
  options: Options;
  /** Reads the files that its options name, and returns options that need none. */
  load?(given: Checked<Options>, dim: Dimension): Promise<Given<Options>>;
  /** For a file's points, where `create` needs options that have no bearing on their relation. */
  geometry?(dim: Dimension): Geometry;
  /** `parameters` are the options as plain data, with every default filled in. */
  create(dim: Dimension, given: Checked<Options>): Region & (BySlices | ByPoints) & { parameters: object };
}
