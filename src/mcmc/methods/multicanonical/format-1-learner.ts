// How walkers of format 1 learn their weight, kept so that they resume to the same rows. It fails on a wide range.
//
// Two soundings find the actions of the coldest and the hottest β, and ln W is lowered on even knots between them.
import type { Method, MethodSetting, Steerable } from '../method.js';
import { KNOTS_START, evenLogWeight, placeOf } from './log-weight.js';

const MIN_SOUNDING_SWEEPS = 20;
const SOUNDING_PART = 0.01;
const AVERAGED_PART = 0.4;
const FIRST_STEP = 0.5;
const GAIN = 2;
const [MIN_KNOTS, MAX_KNOTS] = [16, 96];

interface Sounding {
  count: number;
  mean: number;
  squares: number;
}

export interface Format1Learning {
  weight: number[];
  /** The soundings, under the name that checkpoints store. */
  pilots: [cold: Sounding, hot: Sounding];
  step: number;
  /** The end that the walker reached last: 0 for the cold one. */
  side: number;
  sums: number[];
}

const deviationOf = ({ squares, count }: Sounding) => Math.sqrt(squares / count);

export class Format1Learner implements Method {
  readonly weights: [Float64Array];
  readonly betas: readonly number[];
  readonly #learning: Format1Learning;
  readonly #warmup: number;
  readonly #soundingSweeps: number;
  readonly #averagedSweeps: number;

  constructor({ betas, warmup }: MethodSetting, saved?: Format1Learning) {
    const sounding = () => ({ count: 0, mean: 0, squares: 0 });
    this.betas = betas;
    this.#learning = saved ?? {
      weight: [betas[1]],
      pilots: [sounding(), sounding()],
      step: FIRST_STEP,
      side: 1,
      sums: [],
    };
    this.weights = [Float64Array.from(this.#learning.weight)];
    this.#warmup = warmup;
    this.#soundingSweeps = Math.max(Math.ceil(SOUNDING_PART * warmup), MIN_SOUNDING_SWEEPS);
    this.#averagedSweeps = Math.ceil(AVERAGED_PART * warmup);
  }

  describe([walker]: readonly Steerable[]): ReturnType<Method['describe']> {
    return { beta: NaN, log_weight: evenLogWeight(this.weights[0], walker.configuration.action) };
  }

  afterSweep([walker]: readonly Steerable[], sweep: number): void {
    if (sweep > this.#warmup) return;
    const learned = sweep - 2 * this.#soundingSweeps;
    if (learned <= 0) return this.#sounding(walker, sweep);
    this.#lowerAt(walker.configuration.action, learned);
    if (sweep > this.#warmup - this.#averagedSweeps) this.#average(sweep === this.#warmup);
  }

  save(): Format1Learning {
    return { ...this.#learning, weight: Array.from(this.weights[0]) };
  }

  #sounding(walker: Steerable, sweep: number): void {
    const length = this.#soundingSweeps;
    const sounding = this.#learning.pilots[sweep <= length ? 0 : 1];
    if ((sweep - 1) % length >= length / 2) {
      const { action } = walker.configuration;
      const offset = action - sounding.mean;
      sounding.mean += offset / ++sounding.count;
      sounding.squares += offset * (action - sounding.mean);
    }
    if (sweep === length) {
      walker.restart('random');
      this.weights[0] = Float64Array.of(this.betas[0]);
    }
    if (sweep === 2 * length) this.#layKnots();
  }

  #layKnots(): void {
    const [hotBeta, coldBeta] = this.betas;
    const ends = this.#learning.pilots.flatMap((sounding) =>
      [-0.5, 0.5].map((side) => sounding.mean + side * deviationOf(sounding)),
    );
    const first = Math.min(...ends);
    // A constant action leaves nothing to learn, and any span will do.
    const span = Math.max(...ends) - first || 1;
    const steepest = Math.max(Math.abs(hotBeta), Math.abs(coldBeta));
    const knots = Math.min(Math.max(Math.ceil((span * steepest) / 2), MIN_KNOTS), MAX_KNOTS);
    const spacing = span / (knots - 1);
    const guess = Array.from({ length: knots }, (_, knot) => (-(hotBeta + coldBeta) / 2) * spacing * knot);
    this.weights[0] = Float64Array.of(coldBeta, hotBeta, first, spacing, ...guess);
    this.#learning.sums = guess.map(() => 0);
  }

  #lowerAt(action: number, sweeps: number): void {
    const learning = this.#learning;
    const [weight] = this.weights;
    const last = learning.sums.length - 1;
    const place = placeOf(weight, action);
    const step = Math.min(FIRST_STEP, Math.max(learning.step, (GAIN * last) / sweeps));
    if (place > 0 && place < last) {
      const knot = KNOTS_START + Math.floor(place);
      weight[knot] -= step * (1 - (place % 1));
      weight[knot + 1] -= step * (place % 1);
    } else {
      // An end knot carries a whole canonical tail, which should be visited for its width.
      const side = place <= 0 ? 0 : 1;
      weight[KNOTS_START + side * last] -= step / (1 + deviationOf(learning.pilots[side]) / weight[3]);
      if (side !== learning.side) learning.step /= 2;
      learning.side = side;
    }
  }

  #average(freeze: boolean): void {
    const { sums } = this.#learning;
    const [weight] = this.weights;
    for (let knot = 0; knot < sums.length; knot++)
      sums[knot] += weight[KNOTS_START + knot] - weight[KNOTS_START];
    if (freeze) sums.forEach((sum, knot) => (weight[KNOTS_START + knot] = sum / this.#averagedSweeps));
  }
}
