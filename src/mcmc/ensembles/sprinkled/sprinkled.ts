// N points in a region of spacetime, with the metric's volume as their measure. A move redraws one point, or
// shifts it by a local step, whose Hastings factor core/mcmc/point/ supplies.
import * as v from 'valibot';
import { CausalSet } from '../../../causal-set/causal-set.js';
import type { Geometry } from '../../../causal-set/basics/geometry.js';
import { addon, resolveKernel } from '../../../native/addon.js';
import type { PointMovesBinding, RegionDescription } from '../../../native/point-moves.js';
import type { RandomStream } from '../../../support/random-stream.js';
import { createSpacetime } from '../../../spacetimes/create.js';
import { spacetimeEntries, type SpacetimeOptions } from '../../../spacetimes/options.js';
import type { Spacetime } from '../../../spacetimes/spacetime.js';
import { InputError } from '../../../support/errors.js';
import { fractionSchema } from '../../../support/validation.js';
import type { Ensemble, EnsembleDefinition, StartName } from '../ensemble.js';
import type { Model } from '../../model.js';
import { checkStart, namedStart } from './starts.js';

/** Each local step takes one of these parts of the step size, so that one size serves both phases of a scan. */
const SCALES = [1, 1 / 2, 1 / 4, 1 / 8];
const TARGET_ACCEPTANCE = 0.5;
const MIN_STEP_SIZE = 1e-6;
/** Where a tally has the local steps that were attempted, and then those accepted. */
const LOCAL_TALLY = 2;
const WORD = 2 ** 32;
/** Beyond this, rounding loses the narrowest direction of a region. */
const MAX_ELONGATION = 1e9;

function describeRegion({ geometry, bounds, scaleLaw }: Spacetime): RegionDescription {
  const { eta, a } = scaleLaw.kind === 'table' ? scaleLaw : { eta: [], a: [] };
  return {
    move: 'point',
    period: 0,
    ...geometry,
    shape: bounds.shape,
    lower: Float64Array.from(bounds.lower),
    upper: Float64Array.from(bounds.upper),
    q: scaleLaw.kind === 'cosine' ? scaleLaw.q : 0,
    eta: Float64Array.from(eta),
    a: Float64Array.from(a),
  };
}

class Sprinkled implements Ensemble {
  readonly evaluator: RegionDescription;
  readonly moveWidth: number;
  readonly geometry: Geometry;
  readonly #spans: number[];
  readonly #widest: number;

  constructor(
    private readonly spacetime: Spacetime,
    private readonly n: number,
    private readonly localFraction: number,
  ) {
    const { lower, upper } = spacetime.bounds;
    this.evaluator = describeRegion(spacetime);
    this.geometry = spacetime.geometry;
    this.moveWidth = 1 + this.geometry.dim;
    this.#spans = lower.map((least, axis) => upper[axis] - least);
    this.#widest = Math.max(...this.#spans);
    if (Math.max(...upper, -lower[0]) > MAX_ELONGATION * Math.min(...this.#spans)) {
      throw new InputError(
        `this ${spacetime.description.spacetime} is too thin for its coordinates to resolve`,
      );
    }
  }

  start(name: StartName, random: RandomStream): Float64Array {
    return namedStart(this.spacetime, this.n, name, random);
  }

  check(state: readonly number[]): void {
    checkStart(this.spacetime, this.n, state);
  }

  /** A step is uniform in a cube of side `stepSize` times the region's widest span, cut to each narrower span. */
  draw(random: RandomStream, block: Float64Array, count: number, stepSize: number): void {
    const { n, spacetime, localFraction } = this;
    const spans = this.#spans;
    const side = stepSize * this.#widest;
    const width = 1 + this.moveWidth;
    for (let at = 0; at < width * count; at += width) {
      block[at] = random.variate();
      if (random.variate() >= localFraction) {
        block[at + 1] = random.below(n);
        spacetime.sample(random, block, at + 2);
        continue;
      }
      const choice = random.below(SCALES.length * n) | 0;
      const scale = SCALES[choice % SCALES.length];
      block[at + 1] = n + ((choice / SCALES.length) | 0);
      for (let axis = 0; axis < spans.length; axis++) {
        const signed = (random.below(WORD) + 0.5) / WORD - 0.5;
        block[at + 2 + axis] = signed * scale * Math.min(side, spans[axis]);
      }
    }
  }

  /** Robbins and Monro's rule. Its gain is by the step, not by the sweep, which may hold one step or none. */
  tune(stepSize: number, tally: Float64Array, sweep: number): number {
    const attempted = tally[LOCAL_TALLY];
    if (attempted === 0) return stepSize;
    const gain = Math.min(2 / attempted, 1 / Math.sqrt(sweep * attempted));
    const surplus = tally[LOCAL_TALLY + 1] - TARGET_ACCEPTANCE * attempted;
    return Math.min(1, Math.max(MIN_STEP_SIZE, stepSize * Math.exp(gain * surplus)));
  }

  causalSet(state: Float64Array): CausalSet {
    const rows = addon<PointMovesBinding>().futureRows(this.evaluator, state, resolveKernel());
    return CausalSet.fromBitRows(this.n, rows);
  }
}

/** Every option of a spacetime but `dim`, which all ensembles have. */
const regionEntries = v.omit(v.object(spacetimeEntries), ['dim']).entries;

/** The options that choose a spacetime, from among others. */
export const spacetimeOptionsIn = (options: object): SpacetimeOptions =>
  Object.fromEntries(Object.entries(options).filter(([key]) => Object.hasOwn(spacetimeEntries, key)));

const spacetimeOf = (model: Model) => createSpacetime(spacetimeOptionsIn(model));

export const sprinkled: EnsembleDefinition = {
  parameters: {
    ...regionEntries,
    localFraction: v.optional(fractionSchema, 0.5),
  },
  stored: (model) => ({ ...spacetimeOf(model).description, localFraction: model.localFraction }),
  create: (model) => new Sprinkled(spacetimeOf(model), model.n, model.localFraction as number),
};
