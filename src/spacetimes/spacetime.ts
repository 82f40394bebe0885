// What every region of spacetime offers. All have the metric a(η)² (−dη² + dΣ²), with Σ flat or a unit sphere.
import type { Geometry } from '../causal-set/basics/geometry.js';
import type { Dimension } from '../causal-set/benincasa-dowker.js';
import type { Checked, Declarations, Given } from '../support/options.js';
import type { RandomStream } from '../support/random-stream.js';
import type { PairRule } from './pairs/pair-rules.js';
import type { ScaleLaw } from './scale-factor.js';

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
  /** The least and greatest value of each coordinate. A `box` fills them, and a `diamond` is inscribed in them. */
  bounds: { shape: 'diamond' | 'box'; lower: number[]; upper: number[] };
  /** Points have the density a(η)^dim in conformal time and in the volume of Σ. */
  scaleLaw: ScaleLaw;
  /** The conformal time of a random point. */
  sampleTime(random: RandomStream): number;
  /** Given the time in `out[offset]`, draws the other coordinates after it. */
  samplePlace(random: RandomStream, out: Float64Array, offset: number): void;
}

export interface SpacetimeFamily<Options extends Declarations = Declarations> {
  /** Its own, beside `dim`. */
  options: Options;
  /** Reads the files that its options name, and returns options that need none. */
  load?(given: Checked<Options>): Promise<Given<Options>>;
  /** `parameters` are the options as plain data, with every default filled in. */
  create(dim: Dimension, given: Checked<Options>): Region & { parameters: object };
}
