// The state of a chain, ladder or multicanonical walker, which can be saved between any two blocks of proposals.
import type { Kernel } from '../native/addon.js';
import type { Sample, Snapshot } from '../observables/observable.js';
import { RandomStream, type RandomState } from '../support/random-stream.js';
import type { ChainSpec } from './chain-spec.js';
import { measurer } from './columns.js';
import { favouredStart, settingOf, type Setting, type Decision } from './configuration.js';
import { METHODS } from './method-list.js';
import type { Method } from './methods/method.js';
import type { UserCode } from './user-code.js';
import { Walker, type WalkerState } from './walker.js';

interface Extreme {
  action: number;
  state: number[];
}

export interface Checkpoint {
  /** Finished sweeps, and the proposals made since, counted through the walkers in turn. */
  sweep: number;
  step: number;
  walkers: WalkerState[];
  random: RandomState;
  method: unknown;
  betas: readonly number[];
  /** The logged states of least and greatest action after the warm-up. */
  extremes?: { lowest: Extreme; highest: Extreme };
}

export interface ProposalBlock {
  proposals: Float64Array;
  count: number;
}

/** Small enough for the first-level cache to keep the evaluator's tables too. */
export const MAX_BLOCK = 2048;
const NO_SAMPLES: readonly Sample[] = [];

export class Simulation {
  readonly #setting: Setting;
  readonly #method: Method;
  readonly #random: RandomStream;
  readonly #walkers: Walker[];
  readonly #proposals: Float64Array;
  readonly #oneProposal: Float64Array;
  readonly #measure: ReturnType<typeof measurer>;
  #sweep: number;
  #step: number;
  #extremes: Checkpoint['extremes'];

  constructor(
    readonly spec: ChainSpec,
    code: UserCode & { kernel?: Kernel },
    saved?: Checkpoint,
  ) {
    const { model, betas, columns, moves, index } = spec;
    const { ensemble } = (this.#setting = settingOf(model, moves, code));
    const stream = (use: string) => RandomStream.derive(model.seed, `${spec.stream}/${use}`, index);
    const initialState = (_: unknown, replica: number) => {
      const { start } = model;
      const state = Array.isArray(start) ? start : ensemble.start(start, stream(`start/${replica}`));
      return Walker.initialState(state, replica, stream(`proposals/${replica}`));
    };

    this.#random = saved ? new RandomStream(saved.random) : stream('method');
    this.#method = METHODS[spec.method].create(
      {
        n: model.n,
        betas,
        warmup: model.warmup,
        thin: model.thin,
        stepsPerSweep: model.stepsPerSweep,
        tuning: spec.tuning,
        random: this.#random,
        favouredStart: (beta) => favouredStart(this.#setting, beta),
      },
      saved?.method,
    );
    this.#walkers = (saved?.walkers ?? this.#method.weights.map(initialState)).map(
      (state) => new Walker(this.#setting, state),
    );
    this.#proposals = new Float64Array(MAX_BLOCK * (1 + ensemble.moveWidth));
    this.#oneProposal = this.#proposals.subarray(0, 1 + ensemble.moveWidth);
    this.#measure = measurer(columns, model, code.observables);
    this.#sweep = saved?.sweep ?? 0;
    this.#step = saved?.step ?? 0;
    this.#extremes = saved?.extremes;
  }

  get walkers(): readonly Walker[] {
    return this.#walkers;
  }

  /** Finished sweeps, warm-up included. */
  get sweep(): number {
    return this.#sweep;
  }

  get proposals(): number {
    return this.#sweep * this.#walkers.length * this.spec.model.stepsPerSweep + this.#step;
  }

  get finished(): boolean {
    return this.#sweep >= this.spec.model.warmup + this.spec.model.sweeps;
  }

  /** Of the first walker's next proposal. */
  get beta(): number {
    return this.#method.weights[0][0];
  }

  set beta(beta: number) {
    this.#method.setBeta!(beta);
  }

  /** The first walker's state as a row, such as before the first sweep. */
  measure(): Sample {
    const sample = { sweep: this.#sweep } as Sample;
    this.#measure(sample, this.#walkers[0].configuration.snapshot());
    return sample;
  }

  /** An action function must see each proposal. */
  get needsSingleSteps(): boolean {
    return this.#setting.actionFunction !== undefined;
  }

  get #turn(): number {
    return Math.floor(this.#step / this.spec.model.stepsPerSweep);
  }

  /** The next proposals, up to the end of a walker's sweep or beat. They must be evaluated before any others are drawn. */
  draw(limit: number): ProposalBlock {
    const { stepsPerSweep } = this.spec.model;
    const { random, stepSize } = this.#walkers[this.#turn];
    const step = this.#step % stepsPerSweep;
    const { beat = stepsPerSweep } = this.#method;
    const count = Math.min(limit, stepsPerSweep - step, beat - (step % beat));
    this.#setting.ensemble.draw(random, this.#proposals, count, stepSize, this.#sweep * stepsPerSweep + step);
    return { proposals: limit === 1 ? this.#oneProposal : this.#proposals, count };
  }

  evaluate({ proposals, count }: ProposalBlock): void {
    const { configuration, tally } = this.#walkers[this.#turn];
    configuration.advance(proposals, count, this.#method.weights[this.#turn], tally);
    this.#step += count;
  }

  /** Evaluates a block that was drawn with a limit of 1. */
  evaluateOne({ proposals }: ProposalBlock): Decision {
    const { configuration, tally } = this.#walkers[this.#turn];
    const decision = configuration.step(proposals, this.#method.weights[this.#turn], tally);
    this.#step++;
    return decision;
  }

  /** Call after each evaluation. If that finished a sweep, closes it and returns its rows, if any. */
  settle(): readonly Sample[] {
    const { stepsPerSweep, thin } = this.spec.model;
    const steps = stepsPerSweep * this.#walkers.length;
    const { beat } = this.#method;
    if (beat && (this.#step % beat === 0 || this.#step === steps))
      this.#method.afterBeat?.(this.#walkers, this.#sweep + this.#step / steps);
    if (this.#step < steps) return NO_SAMPLES;
    const sweep = ++this.#sweep;
    this.#step = 0;
    const warmup = sweep <= this.spec.model.warmup || this.#method.learning === true;
    for (const walker of this.#walkers) walker.endSweep(sweep, warmup);
    const samples =
      sweep % thin === 0 ? this.#walkers.map((_, index) => this.#sample(index, warmup)) : NO_SAMPLES;
    this.#method.afterSweep(this.#walkers, sweep);
    return samples;
  }

  /** Frees the native memory now, which the garbage collector does not see. Nothing works afterwards. */
  close(): void {
    for (const walker of this.#walkers) walker.configuration.close();
  }

  save(): Checkpoint {
    return {
      sweep: this.#sweep,
      step: this.#step,
      walkers: this.#walkers.map((walker) => walker.save()),
      random: this.#random.save(),
      method: this.#method.save(),
      betas: this.#method.betas,
      extremes: this.#extremes,
    };
  }

  #sample(index: number, warmup: boolean): Sample {
    const walker = this.#walkers[index];
    const snapshot = walker.configuration.snapshot();
    if (!warmup) this.#trackExtremes(snapshot);
    const sample = { sweep: this.#sweep, warmup, acceptance: walker.takeAcceptance() } as Sample;
    Object.assign(sample, this.#method.describe(this.#walkers, index));
    this.#measure(sample, snapshot);
    return sample;
  }

  #trackExtremes(snapshot: Snapshot): void {
    const known = this.#extremes;
    const { action } = snapshot;
    if (known && action >= known.lowest.action && action <= known.highest.action) return;
    const extreme = { action, state: Array.from(snapshot.state) };
    this.#extremes = {
      lowest: known && known.lowest.action <= action ? known.lowest : extreme,
      highest: known && known.highest.action >= action ? known.highest : extreme,
    };
  }
}
