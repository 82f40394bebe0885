// Learns a multicanonical weight during the warm-up, and then freezes it.
//
// Soundings, which are short canonical chains, find the actions at β = 0 and at the ends of the range. Between them, ln W is lowered
// wherever the walker is (Wang and Landau, cond-mat/0011174). The step halves at each passage from end to end, but
// stays above a multiple of 1/t, without which the error stops falling (Belardinelli and Pereyra,
// cond-mat/0701672). The frozen weight is the mean over a last round, in which the walker must have crossed freely.
import { meanOf, varianceOf } from '../../../support/lists.js';
import type { Method, MethodSetting, Steerable } from '../method.js';
import { logWeightOf, packed } from './log-weight.js';
import { firstShape, lowerAt, polylineOf, type Sounding, type Shape } from './weight-shape.js';

export const MIN_WARMUP = 200;
const SOUNDING_PART = 0.01;
const AVERAGED_PART = 0.4;
const FIRST_STEP = 1;
const GAIN = 2;
/** In the last round. */
const MIN_PASSAGES = 6;
/** How far the lowering may have moved each part of ln W in one passage. More would be what drove the walker. */
const MAX_DRIVE = 0.5;
/** The native loop gets a new table once ln W has been lowered by this much. */
const REFRESH = 0.2;

export interface Learning {
  weight: number[];
  /** The soundings, under the name that checkpoints store. */
  pilots: Sounding[];
  /** The actions in the second half of the present sounding. */
  actions: number[];
  shape?: Shape;
  step: number;
  /** The end that the walker reached last: −1 for the least action, and 1 for the greatest. */
  side: number;
  /** Since the table was made. */
  lowered: number;
  /** The sweeps after `from` and up to `to`, over which the weight is averaged. */
  round: { from: number; to: number; sums: number[]; passages: number; lowered: number };
  frozen: boolean;
}

/** The sounding at this β that got furthest. Any other may have been stuck. */
export const bestSounding = (soundings: readonly Sounding[], beta: number): Sounding =>
  soundings
    .filter((sounding) => sounding.beta === beta)
    .reduce((best, sounding) => (beta * sounding.action < beta * best.action ? sounding : best));

export class Learner implements Method {
  readonly weights: [Float64Array];
  readonly betas: readonly number[];
  readonly #state: Learning;
  /** The range always takes in β = 0, where states mix and the mean action is often known. */
  readonly #ends: [low: number, high: number];
  readonly #soundingPlan: { beta: number; start?: 'random' | 'favoured' }[];
  readonly #soundingSweeps: number;
  #logWeight: (action: number) => number;

  constructor(
    private readonly setting: MethodSetting,
    private readonly maxWarmup: number,
    saved?: Learning,
  ) {
    const { betas, warmup } = setting;
    const [low, high] = (this.#ends = [Math.min(betas[0], 0), Math.max(betas[1], 0)]);
    this.betas = betas;
    this.#soundingPlan = [
      { beta: high || low },
      { beta: 0, start: 'random' },
      ...(low && high ? [{ beta: low, start: 'random' as const }] : []),
      ...[low, high].filter(Boolean).map((beta) => ({ beta, start: 'favoured' as const })),
    ];
    this.#soundingSweeps = Math.max(Math.ceil(SOUNDING_PART * warmup), MIN_WARMUP / 10);
    const round = {
      from: Math.floor((1 - AVERAGED_PART) * warmup),
      to: warmup,
      sums: [],
      passages: 0,
      lowered: 0,
    };
    this.#state = saved ?? {
      weight: [high || low],
      pilots: [],
      actions: [],
      step: FIRST_STEP,
      side: 0,
      lowered: 0,
      round,
      frozen: false,
    };
    this.weights = [Float64Array.from(this.#state.weight)];
    this.#logWeight = logWeightOf(this.#state.weight);
  }

  get learning(): boolean {
    return !this.#state.frozen;
  }

  describe([walker]: readonly Steerable[]): ReturnType<Method['describe']> {
    return { beta: NaN, log_weight: this.#logWeight(walker.configuration.action) };
  }

  afterSweep([walker]: readonly Steerable[], sweep: number): void {
    const { shape, frozen, round } = this.#state;
    if (frozen) return;
    if (!shape) return this.#sounding(walker, sweep);
    this.#lower(shape, walker.configuration.action, sweep);
    if (sweep > round.from)
      shape.heights.forEach(
        (height, k) => (round.sums[k] = (round.sums[k] ?? 0) + height - shape.heights[0]),
      );
    if (sweep === round.to) this.#endRound(shape);
  }

  save(): Learning {
    return this.#state;
  }

  #use(weight: number[]): void {
    Object.assign(this.#state, { weight, lowered: 0 });
    this.weights[0] = Float64Array.from(weight);
    this.#logWeight = logWeightOf(weight);
  }

  #sounding(walker: Steerable, sweep: number): void {
    const state = this.#state;
    const done = ((sweep - 1) % this.#soundingSweeps) + 1;
    // A long sounding is thinned, as its actions are part of each checkpoint.
    if (2 * done > this.#soundingSweeps && done % Math.ceil(this.#soundingSweeps / 1000) === 0)
      state.actions.push(walker.configuration.action);
    if (done < this.#soundingSweeps) return;
    const actions = state.actions.splice(0);
    state.pilots.push({
      beta: state.weight[0],
      action: meanOf(actions),
      deviation: Math.sqrt(varianceOf(actions)),
    });

    const next = this.#soundingPlan.at(state.pilots.length);
    if (next) {
      walker.restart(next.start === 'random' ? next.start : this.setting.favouredStart(next.beta));
      return this.#use([next.beta]);
    }
    const [low, high] = this.#ends.map((beta) => bestSounding(state.pilots, beta));
    state.shape = firstShape(this.setting.n, low, bestSounding(state.pilots, 0), high);
    this.#use(packed(polylineOf(state.shape)));
  }

  #lower(shape: Shape, action: number, sweep: number): void {
    const state = this.#state;
    const { actions, heights } = shape;
    const learned = sweep - this.#soundingPlan.length * this.#soundingSweeps;
    const step = Math.min(FIRST_STEP, Math.max(state.step, (GAIN * heights.length) / learned));
    lowerAt(shape, action, step);
    const side = action <= actions[1] ? -1 : action >= actions[actions.length - 2] ? 1 : state.side;
    const passed = side === -state.side && side !== 0;
    state.side = side;
    if (passed) state.step /= 2;
    if (sweep > state.round.from) {
      state.round.lowered += step;
      state.round.passages += Number(passed);
    }
    if ((state.lowered += step) >= REFRESH) this.#use(packed(polylineOf(shape)));
  }

  #endRound(shape: Shape): void {
    const state = this.#state;
    const { from, to, sums, passages, lowered } = state.round;
    const good = passages >= MIN_PASSAGES && lowered <= MAX_DRIVE * passages * sums.length;
    if (good || to >= this.maxWarmup) {
      state.frozen = true;
      return this.#use(packed(polylineOf({ ...shape, heights: sums.map((sum) => sum / (to - from)) })));
    }
    const next = Math.ceil(to / (1 - AVERAGED_PART));
    // A last round that the limit would cut short is joined to this one.
    const end = next / (1 - AVERAGED_PART / 2) > this.maxWarmup ? this.maxWarmup : next;
    state.round = { from: to, to: end, sums: [], passages: 0, lowered: 0 };
  }
}
