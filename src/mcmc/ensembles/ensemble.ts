// What the engine needs to know about a family of causal sets. Its native half is core/mcmc/evaluator.hpp.
import { mapValues } from 'es-toolkit/object';
import type { Geometry } from '../../causal-set/basics/geometry.js';
import type { Convention, Dimension } from '../../causal-set/benincasa-dowker.js';
import type { CausalSet } from '../../causal-set/causal-set.js';
import type { CountSource } from '../../causal-set/count.js';
import type { Contents } from '../../formats/reading/read-options.js';
import type { EvaluatorDescription } from '../../native/metropolis.js';
import type { ObservableDefinition } from '../../observables/observable.js';
import type { Checked, Declarations, Given } from '../../support/options.js';
import type { RandomStream } from '../../support/random-stream.js';
import { numberThat } from '../../support/validation.js';

/** Every ensemble has `random`, the hot start, and `layers`, the cold one: two layers, fully related. */
export const STARTS = ['random', 'chain', 'antichain', 'layers'] as const;
export type StartName = (typeof STARTS)[number];

/** The share of the proposals that each move gets, by its name. */
export type Moves = Record<string, number>;

/** A set to start from, as it was read and as an order; what to call it; and who hears what was assumed about it. */
export interface StartSet extends Contents {
  set: CausalSet;
  format?: string;
  path: string;
  note: (line: string) => void;
}

/** A state is a list of numbers: the one that the `state` column logs. */
export interface Ensemble {
  readonly evaluator: EvaluatorDescription;
  /** How many numbers describe one move. */
  readonly moveWidth: number;
  /** Of the points in a state, if it holds points. */
  readonly geometry?: Geometry;

  start(name: string, random: RandomStream): Float64Array;

  /** Throws an InputError unless the user's numbers are a state. */
  check(state: readonly number[]): void;

  /** The state that a causal set is, or an InputError that says why it is none. */
  fromSet(start: StartSet): ArrayLike<number>;

  /**
   * Fills a block with `count` proposals: each is `random.variate()` and then a move. The numbers drawn for one
   * proposal must not depend on the state or on the rest of the block. The walker has `made` proposals so far.
   */
  draw(random: RandomStream, block: Float64Array, count: number, stepSize: number, made: number): void;

  causalSet(state: Float64Array): CausalSet;

  /** What a state's matter adds to the action of its causal set. */
  matterAction?(state: Float64Array): number;

  /** The next step size, from the tally of the last warm-up sweep. A step size starts at 1. */
  tune?(stepSize: number, tally: Float64Array, sweep: number): number;
}

/** The parameters that all ensembles have. */
export type Common = {
  n: number;
  dim: Dimension;
  epsilon: number;
  convention: Convention;
};

/** β_c = b/N + c/N². */
export interface ScalingCoefficients {
  b: number;
  b_error: number;
  c: number;
  c_error: number;
}

export type PublishedFit = ScalingCoefficients & { sizes: [from: number, to: number] };

export interface EnsembleDefinition<Options extends Declarations = Declarations> {
  /** Its own, which are stored with a study. Studies that differ in them are never pooled. */
  readonly options: Options;
  /** Those of them that are numbers in the action, as ε is, each with its symbol. A scan may list their values. */
  readonly parameters?: Readonly<Record<string, string>>;
  /** Those of them that choose only the moves, and may differ. */
  readonly moveOptions?: readonly string[];
  readonly starts: readonly string[];
  /** Logged by its chains, after those of all chains. */
  readonly observables?: Record<string, ObservableDefinition>;
  /** The observable whose transition is sought beside that of the action. `withPowers` gives the columns it needs. */
  readonly orderParameter?: string;
  /** Reads the files that its options name, and returns options that need none. */
  load?(given: Checked<Options> & Pick<Common, 'dim'>): Promise<Given<Options>>;
  /** Its options as plain data, if the user may give them in other forms. */
  stored?(given: Checked<Options> & Common): object;
  /** Every move that it has. A study stores these, and `create` gets them back. */
  moves(given: Checked<Options> & Common): Moves;
  create(given: Checked<Options> & Common, moves: Moves): Ensemble;
  /** About the most memory that one walker takes. */
  walkerBytes(n: number): number;
  /** The causal set that a logged state stands for; undefined if the numbers are none of `n` elements. */
  sourceOf(state: Float64Array, n: number, geometry?: Geometry): CountSource | undefined;
  /** The spin of each element of that set, if it has spins. */
  spinsOf?(state: readonly number[]): readonly number[];

  /** The `moveOptions` that carry walkers from phase to phase fastest. A scan takes them unless the user gives one. */
  crossingMoves?(n: number): Given<Options>;
  /** What the literature says of the transition of the Benincasa-Dowker action, and for which sizes. */
  publishedFit?(common: Omit<Common, 'n'>): PublishedFit | undefined;
  /** At least ln of the number of states, where they are equally likely at β = 0. */
  logStates?(n: number): number;
  /** The mean abundances at β = 0, where they have a closed form. */
  freeAbundances?(n: number): number[];
}

export const partialShareSchema = numberThat(
  (x) => x >= 0 && x <= 0.9,
  'from 0 to 0.9, as other moves are needed too',
);

/** For two moves, of which the second has this share. */
export const twoMoves = (first: string, second: string, share: number): Moves => ({
  [first]: Number((1 - share).toPrecision(12)),
  [second]: share,
});

/** Gives one more move this share, at the cost of all others. */
export function withMove(moves: Moves, name: string, share: number): Moves {
  if (share === 0) return moves;
  return mapValues({ ...mapValues(moves, (own) => own * (1 - share)), [name]: share }, (own) =>
    Number(own.toPrecision(12)),
  );
}
