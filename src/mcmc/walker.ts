// One temperature's share of a simulation: its random numbers, step size and tallies, and the set it holds now.
import { TALLY_LENGTH } from '../native/metropolis.js';
import { RandomStream, type RandomState } from '../support/random-stream.js';
import { Configuration, type Setting } from './configuration.js';

export interface WalkerState {
  state: number[];
  replica: number;
  random: RandomState;
  stepSize: number;
  tally: number[];
  attempted: number;
  accepted: number;
}

export class Walker {
  configuration: Configuration;
  readonly random: RandomStream;
  stepSize: number;
  /** Of the sweep in progress. */
  readonly tally = new Float64Array(TALLY_LENGTH);
  /** In the finished sweeps since the last row. */
  #attempted: number;
  #accepted: number;

  constructor(
    private readonly setting: Setting,
    saved: WalkerState,
  ) {
    this.configuration = new Configuration(setting, Float64Array.from(saved.state), saved.replica);
    this.random = new RandomStream(saved.random);
    this.stepSize = saved.stepSize;
    this.tally.set(saved.tally);
    this.#attempted = saved.attempted;
    this.#accepted = saved.accepted;
  }

  static initialState(state: ArrayLike<number>, replica: number, random: RandomStream): WalkerState {
    const counts = { tally: [], attempted: 0, accepted: 0 };
    return { state: Array.from(state), replica, random: random.save(), stepSize: 1, ...counts };
  }

  restart(name: string): void {
    const state = this.setting.ensemble.start(name, this.random);
    this.configuration.close();
    this.configuration = new Configuration(this.setting, state, this.configuration.replica);
  }

  endSweep(sweep: number, warmup: boolean): void {
    const { tally } = this;
    // Tuning after the warm-up would break detailed balance.
    if (warmup) this.stepSize = this.setting.ensemble.tune?.(this.stepSize, tally, sweep) ?? this.stepSize;
    for (let at = 0; at < TALLY_LENGTH; at += 2) {
      this.#attempted += tally[at];
      this.#accepted += tally[at + 1];
      tally[at] = tally[at + 1] = 0;
    }
  }

  /** The fraction accepted since the last call; 1 if every proposal held. */
  takeAcceptance(): number {
    const acceptance = this.#attempted > 0 ? this.#accepted / this.#attempted : 1;
    this.#attempted = this.#accepted = 0;
    return acceptance;
  }

  save(): WalkerState {
    return {
      state: Array.from(this.configuration.state),
      replica: this.configuration.replica,
      random: this.random.save(),
      stepSize: this.stepSize,
      tally: Array.from(this.tally),
      attempted: this.#attempted,
      accepted: this.#accepted,
    };
  }
}
