// What every kind of random causal set offers.
import type { Dimension } from '../causal-set/benincasa-dowker.js';
import type { CountPlan, CountSource } from '../causal-set/count.js';
import type { Spacetime } from '../spacetimes/create.js';
import type { PairRule } from '../spacetimes/pairs/pair-rules.js';
import type { Checked, Declarations } from '../support/options.js';
import type { RandomStream } from '../support/random-stream.js';

export interface SetFamily {
  /** The options that fix the distribution at a given size, with defaults filled in. */
  parameters: object;
  form: 'points' | 'permutation' | 'relations';
  /** Sprinklings only. */
  spacetime?: Spacetime;
  /** What the count may rely on. */
  shape: Pick<CountPlan, 'geometry' | 'duration' | 'permutation'>;
  /** The limit of the mean `bd` action of `n` elements, where one is known. */
  continuum?(n: number, dim: Dimension): number | null;
  /** For its mean at a finite size. */
  pairs?: PairRule;
  /** Refuses a size that cannot be drawn in the memory available. */
  assertFits(n: number): void;
  draw(n: number, random: RandomStream, signal?: AbortSignal): CountSource | Promise<CountSource>;
}

export interface SetKind<Options extends Declarations = Declarations> {
  /** Its own, beside `n` and `dim`. */
  options: Options;
  create(given: Checked<Options>, dim: Dimension): SetFamily | Promise<SetFamily>;
}
