// A way to sample: which weight each walker has, and what happens between sweeps.
import type { Column, Sample } from '../../observables/observable.js';
import { InputError } from '../../support/errors.js';
import type { Checked, Declarations } from '../../support/options.js';
import type { RandomStream } from '../../support/random-stream.js';
import type { Drive } from '../drive.js';

/** What a method sees of a walker. */
export interface Steerable {
  /** Exchanging these exchanges the walkers' states. */
  configuration: { readonly action: number; readonly replica: number };
  restart(start: string): void;
}

export interface Method {
  /** Each walker's sampling weight, packed as core/mcmc/sampling_weight.hpp describes. */
  readonly weights: readonly Float64Array[];
  /** The β values as they stand. */
  readonly betas: readonly number[];
  /** While this holds, the warm-up goes on past its length, into the sweeps. */
  readonly learning?: boolean;
  /** `beta` and the method's own columns, for the row of one walker. */
  describe(walkers: readonly Steerable[], index: number): { beta: number } & Record<string, number>;
  /** For a weight that moves within a sweep: `afterBeat` runs after this many proposals, and at the sweep's end. */
  readonly beat?: number;
  /** `time` is in sweeps, and has a fraction. */
  afterBeat?(walkers: readonly Steerable[], time: number): void;
  /** Runs once the rows of a sweep are taken. After the warm-up, no weight may depend on the walkers. */
  afterSweep(walkers: readonly Steerable[], sweep: number): void;
  /** For a chain in memory, which then keeps this β. */
  setBeta?(beta: number): void;
  /** JSON that `create` takes back. */
  save(): unknown;
}

/** What a method has fixed for a study when it was planned. Studies of format 1 have none. */
export type Tuning = Record<string, number | number[]>;

/** An action that is typical of a β. */
export interface Landmark {
  beta: number;
  action: number;
}

export interface MethodSetting {
  n: number;
  tuning?: Tuning;
  /** The ordered start that this β favours most. */
  favouredStart(beta: number): string;
  betas: readonly number[];
  warmup: number;
  thin: number;
  stepsPerSweep: number;
  random: RandomStream;
}

/** In sweeps. */
export type Lengths = {
  warmup: number;
  sweeps: number;
  thin: number;
};

/** What a method may know and try while a scan is planned. */
export interface Rehearsal extends Lengths {
  /** Proposals in a sweep of the scan, and in one of its pilots, which is always a whole one. */
  stepsPerSweep: number;
  pilotSteps: number;
  /** Roughly, what an ordered phase must give up. */
  entropy: number;
  /** Of the ordered start that this β favours most. */
  favouredAction(beta: number): number;
  /** Every row of a chain of this method with no warm-up, on a random stream of its own. */
  rowsOf(betas: number[], tuning: Tuning, sweeps: number): Promise<Sample[]>;
}

/** A pilot has looked as far as `beta` in vain. That is 0 if there is nothing to look for. */
export class NoTransitionError extends InputError {
  constructor(
    message: string,
    readonly beta: number,
  ) {
    super(message);
  }
}

export interface MethodDefinition<Options extends Declarations = Declarations> {
  /** Its own, which only a scan has. */
  readonly options?: Options;
  /** What one of its chains is called. */
  readonly noun: string;
  /** Its own, which describe the sampling and are not averaged. */
  readonly columns: readonly Column[];
  /** It carries walkers from one phase to the other, and so needs a range of β. */
  readonly crosses: boolean;
  /** Of its rows after the warm-up, unless it is exp(−`beta` S): the one that `logWeight` gives, or one that keeps moving. */
  readonly weight?: 'learned' | 'driven';
  /** The entry of analysis/estimators/list.ts that turns its rows into numbers and brings their checks, if not `canonical`. */
  readonly estimator?: string;
  /** The defaults of a scan. Without `start`, chains start hot and cold in turn. */
  readonly scan: { sweeps: number; minWarmup?: number; start?: string; chains?: number };
  /** About the least that gives `n` elements a result without findings. That is its cost to `estimate`, which takes no method without it. */
  trial?(n: number): { chains: number } & Partial<Lengths> & Checked<Options>;
  /** Completes the lengths that the user gave, and its own options, where the usual defaults do not suit it. */
  lengths?(given: Partial<Lengths> & Checked<Options>): Lengths & Checked<Options>;
  /** Sweeps are of use only in multiples of this. */
  period?(tuning: Tuning): number;
  /** The lengths to start again with, where more of the same sweeps cannot make its chains converge. */
  slower?(lengths: Lengths, tuning: Tuning, factor: number): Partial<Lengths> & Checked<Options>;
  /** Finds a range of β that holds the transition, on the side of this sign. */
  scout?(rehearsal: Rehearsal, sign: number): Promise<readonly number[]>;
  /** About the sweeps that `tuning` takes with these options, or `scout` without any. */
  planningSweeps?(own?: Checked<Options>): number;
  /** For the chains of one group that `plan` gave. */
  tuning?(rehearsal: Rehearsal, betas: readonly number[], own: Checked<Options>): Tuning | Promise<Tuning>;
  /** The chains that sample these ascending β. Each gets its own folder, which `suffix` tells from the others. */
  plan(betas: number[]): { suffix: string; betas: number[] }[];
  /** Of one such chain. A logged sweep has a row for each, in turn. */
  walkers(betas: readonly number[]): number;
  /** How this tuning changes β, which puts the rows out of equilibrium. */
  drive?(tuning?: Tuning): Drive | undefined;
  /** ln of a learned weight, from what `save` gave. */
  logWeight?(saved: unknown): (action: number) => number;
  /** Levels that its walkers must reach, found without their rows. */
  landmarks?(saved: unknown, betas: readonly number[]): Landmark[];
  create(setting: MethodSetting, saved: unknown): Method;
}
