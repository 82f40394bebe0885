// The numbered random sets of one seed. `generate` and `mcmc action` both draw from here, so they agree.
import { checkSize } from '../causal-set/basics/geometry.js';
import { actionOptions, type Dimension } from '../causal-set/benincasa-dowker.js';
import type { CountSource } from '../causal-set/count.js';
import { poisson } from '../spacetimes/sprinkle.js';
import { InputError } from '../support/errors.js';
import { option, optionsOfAny, ownOptions, type Checked, type Given } from '../support/options.js';
import { RandomStream, drawSeed, seedOption } from '../support/random-stream.js';
import { nameIn } from '../support/validation.js';
import type { SetFamily, SetKind } from './family.js';
import { KINDS } from './kinds.js';

export const setOptions = {
  kind: option(nameIn(KINDS), 'of random set', 'sprinkling'),
  dim: actionOptions.dim,
  ...optionsOfAny(KINDS),
  seed: seedOption,
};

export type SetOptions = Given<typeof setOptions>;

export interface RandomSets {
  family: SetFamily;
  dim: Dimension;
  seed: string;
  /** The numbers of elements; for Poisson sprinklings, their means. */
  sizes: number[];
  poisson: boolean;
  /** The options as given, with defaults filled in and without the seed. */
  parameters: Record<string, unknown>;
  /** Refuses sizes that cannot be drawn. Check any larger need first, so that the message names that one. */
  assertFit(): void;
  /** Depends only on the parameters, the seed, `size` and `sample`. */
  draw(size: number, sample: number, signal?: AbortSignal): Promise<{ n: number; source: CountSource }>;
}

type Sizes = number | number[];

function sizesOf(family: SetFamily, n?: Sizes, density?: Sizes): number[] {
  if (density === undefined) {
    if (n === undefined) throw new InputError(`n${family.spacetime ? ' or density' : ''} is required`);
    return [n].flat();
  }
  const { spacetime } = family;
  if (!spacetime) throw new InputError('density applies only to a sprinkling');
  if (n !== undefined) throw new InputError('give either n or density, not both');
  return [density].flat().map((value) => value * spacetime.volume);
}

/** Any other options are passed over. */
export async function randomSets(
  options: Checked<typeof setOptions> & { n?: Sizes; density?: Sizes },
): Promise<RandomSets> {
  const { kind, n, density, dim, seed = drawSeed() } = options;
  const chosen: SetKind = KINDS[kind];
  const family = await chosen.create(ownOptions('kind', KINDS, kind, options), dim);
  const sizes = sizesOf(family, n, density);
  if (sizes.includes(Infinity))
    throw new InputError('density is too large: the number of elements overflows');
  return {
    family,
    dim,
    seed,
    sizes,
    poisson: density !== undefined,
    parameters: { kind, dim, ...family.parameters, ...(density === undefined ? { n } : { density }) },
    assertFit() {
      for (const size of sizes) {
        family.assertFits(Math.ceil(size));
        checkSize(Math.ceil(size));
      }
    },
    async draw(size, sample, signal) {
      const random = RandomStream.derive(seed, `set of ${size}`, sample);
      const count = density === undefined ? size : poisson(size, random);
      return { n: count, source: await family.draw(count, random, signal) };
    },
  };
}
