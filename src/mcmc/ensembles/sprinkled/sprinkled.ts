// N points in a region of spacetime, with the metric's volume as their measure. A move redraws one point, gives it a
// local step, or shifts all points on one side of a time. core/mcmc/point/ supplies the Hastings factors.
import { lengthOf, type Geometry } from '../../../causal-set/basics/geometry.js';
import { CausalSet } from '../../../causal-set/causal-set.js';
import { addon, resolveKernel } from '../../../native/addon.js';
import type { PointMovesBinding, RegionDescription } from '../../../native/point-moves.js';
import { centreOf } from '../../../spacetimes/bounds.js';
import {
  createSpacetime,
  loadSpacetime,
  spacetimeOptions,
  type Spacetime,
  type SpacetimeOptions,
} from '../../../spacetimes/create.js';
import { InputError } from '../../../support/errors.js';
import { option, splitOptions, type Checked } from '../../../support/options.js';
import type { RandomStream } from '../../../support/random-stream.js';
import { fractionSchema } from '../../../support/validation.js';
import {
  STARTS,
  twoMoves,
  withMove,
  type Common,
  type Ensemble,
  type EnsembleDefinition,
  type Moves,
  type StartSet,
  type StartName,
} from '../ensemble.js';
import { pointsFromSet } from './from-set.js';
import { checkStart, namedStart } from './starts.js';

/** Each local step takes one of these parts of the step size, so that one size serves both phases of a scan. */
const SCALES = [1, 1 / 2, 1 / 4, 1 / 8];
/** The range of a shift, in mean gaps between the points' times. */
const SHIFT_SPACINGS = 16;
const TARGET_ACCEPTANCE = 0.5;
const MIN_STEP_SIZE = 1e-6;
/** Where a tally has the local steps that were attempted, and then those accepted. */
const LOCAL_TALLY = 2;
const WORD = 2 ** 32;
/** Beyond this, rounding loses the narrowest direction of a region. */
const MAX_ELONGATION = 1e9;

function describeRegion({ geometry, bounds, scaleLaw }: Spacetime): RegionDescription {
  const { eta, a } = scaleLaw.kind === 'table' ? scaleLaw : { eta: [], a: [] };
  const { axes, values } = scaleLaw.kind === 'grid' ? scaleLaw : { axes: [], values: [] };
  return {
    move: 'point',
    space: geometry.space,
    dim: geometry.dim,
    length: lengthOf(geometry),
    shape: bounds.shape,
    lower: Float64Array.from(bounds.lower),
    upper: Float64Array.from(bounds.upper),
    q: scaleLaw.kind === 'cosine' ? scaleLaw.q : 0,
    eta: Float64Array.from(eta),
    a: Float64Array.from(a),
    inverseDepth: scaleLaw.kind === 'inverse-depth',
    axes: axes.map((knots) => Float64Array.from(knots)),
    values: Float64Array.from(values),
  };
}

class Sprinkled implements Ensemble {
  readonly evaluator: RegionDescription;
  readonly moveWidth: number;
  readonly geometry: Geometry;
  readonly #spans: number[];
  readonly #widest: number;
  readonly #shiftFraction: number;
  /** Among the moves of one point. */
  readonly #localFraction: number;

  constructor(
    private readonly spacetime: Spacetime,
    private readonly n: number,
    moves: Moves,
  ) {
    const { redraw, 'local-step': local, shift = 0 } = moves;
    this.#shiftFraction = shift;
    this.#localFraction = shift > 0 ? local / (local + redraw) : local;
    const { lower, upper } = spacetime.bounds;
    this.evaluator = { ...describeRegion(spacetime), move: shift > 0 ? 'shift' : 'point' };
    this.geometry = spacetime.geometry;
    this.moveWidth = 1 + this.geometry.dim;
    this.#spans = lower.map((least, axis) => upper[axis] - least);
    this.#widest = Math.max(...this.#spans);
    if (Math.max(...[...upper, ...lower].map(Math.abs)) > MAX_ELONGATION * Math.min(...this.#spans)) {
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

  fromSet(start: StartSet): Float64Array {
    return pointsFromSet(start, this, centreOf(this.spacetime.bounds)[0]);
  }

  /** A step is uniform in a cube of side `stepSize` times the region's widest span, cut to each narrower span. */
  draw(random: RandomStream, block: Float64Array, count: number, stepSize: number): void {
    const { n, spacetime } = this;
    const [spans, localFraction, shiftFraction] = [this.#spans, this.#localFraction, this.#shiftFraction];
    const side = stepSize * this.#widest;
    const width = 1 + this.moveWidth;
    for (let at = 0; at < width * count; at += width) {
      block[at] = random.variate();
      if (shiftFraction > 0 && random.variate() < shiftFraction) {
        this.#drawShift(random, block, at + 1);
        continue;
      }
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

  #drawShift(random: RandomStream, block: Float64Array, at: number): void {
    const height = this.#spans[0];
    block[at] = 2 * this.n + random.below(2);
    block[at + 1] = this.spacetime.bounds.lower[0] + height * random.uniform();
    const signed = (random.below(WORD) + 0.5) / WORD - 0.5;
    block[at + 2] = (signed * SCALES[random.below(SCALES.length)] * SHIFT_SPACINGS * height) / this.n;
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

const options = {
  ...spacetimeOptions,
  localFraction: option(fractionSchema, 'the share of local steps', 0.5),
  shiftFraction: option(
    fractionSchema,
    'the share of moves that shift all earlier or all later points in time',
    0,
  ),
};

const regionIn = (given: Checked<typeof options> & Pick<Common, 'dim'>): SpacetimeOptions => ({
  ...splitOptions(spacetimeOptions, given)[0],
  dim: given.dim,
});

export const sprinkled: EnsembleDefinition<typeof options> = {
  options,
  moveOptions: ['localFraction', 'shiftFraction'],
  starts: STARTS,
  load: async (given) => ({
    ...(await loadSpacetime(regionIn(given))).description,
    localFraction: given.localFraction,
    shiftFraction: given.shiftFraction,
  }),
  stored: (given) => ({
    ...createSpacetime(regionIn(given)).description,
    localFraction: given.localFraction,
    shiftFraction: given.shiftFraction,
  }),
  moves: ({ localFraction, shiftFraction }) =>
    withMove(twoMoves('redraw', 'local-step', localFraction), 'shift', shiftFraction),
  crossingMoves: (n) => ({ shiftFraction: 0.4 / n }),
  create: (given, moves) => new Sprinkled(createSpacetime(regionIn(given)), given.n, moves),
  walkerBytes: (n) => 2.5 * n * n,
  sourceOf: (coordinates, n, geometry) =>
    geometry && coordinates.length === n * geometry.dim ? { geometry, n, coordinates } : undefined,
};
