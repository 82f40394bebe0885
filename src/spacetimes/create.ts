// Builds a spacetime from its options.
import { pick } from 'es-toolkit/object';
import type { Geometry } from '../causal-set/basics/geometry.js';
import { actionOptions, type Dimension } from '../causal-set/benincasa-dowker.js';
import { InputError } from '../support/errors.js';
import { option, optionsOfAny, ownOptions, type Given } from '../support/options.js';
import { nameIn, parseOptions } from '../support/validation.js';
import { FAMILIES, type SpacetimeName } from './families.js';
import type { ByPoints, BySlices, Region, SpacetimeFamily } from './spacetime.js';

export const spacetimeOptions = {
  spacetime: option(nameIn(FAMILIES), 'the region', 'minkowski-diamond'),
  ...optionsOfAny(FAMILIES),
};
const withDim = { ...spacetimeOptions, dim: actionOptions.dim };

export type SpacetimeOptions = Given<typeof withDim>;

/** Options with no default left out, no function and no file. */
export type SpacetimeDescription = { spacetime: SpacetimeName; dim: Dimension } & {
  // eslint-disable-next-line @typescript-eslint/no-unsafe-function-type -- any function
  [Key in keyof SpacetimeOptions]: Exclude<SpacetimeOptions[Key], Function>;
};

export interface Spacetime extends Region, ByPoints, Partial<BySlices> {
  /** Plain JSON, from which `createSpacetime` rebuilds this spacetime exactly. */
  description: SpacetimeDescription;
}

function choose(options: SpacetimeOptions) {
  const { spacetime, dim, ...given } = parseOptions(withDim, options);
  const family: SpacetimeFamily = FAMILIES[spacetime];
  return { spacetime, dim, family, own: ownOptions('spacetime', FAMILIES, spacetime, given) };
}

/** Takes everything but files, for which there is `loadSpacetime`. */
export function createSpacetime(options: SpacetimeOptions = {}): Spacetime {
  const { spacetime, dim, family, own } = choose(options);
  const { parameters, ...region } = family.create(dim, own);
  if (!(region.volume > 0 && Number.isFinite(region.volume))) {
    throw new InputError(`the volume of this ${spacetime} must be positive and finite, not ${region.volume}`);
  }
  const description = { spacetime, dim, ...parameters };
  if ('sample' in region) return { ...region, description };
  return {
    ...region,
    description,
    sample(random, out, offset) {
      out[offset] = region.sampleTime(random);
      region.samplePlace(random, out, offset);
    },
  };
}

/** All that a file's points need, as their relation does not depend on the region. */
export const GEOMETRY_OPTIONS = ['spacetime', 'aspect', 'mass'] as const;

export function geometryOf(
  options: Pick<SpacetimeOptions, (typeof GEOMETRY_OPTIONS)[number]>,
  dim: Dimension,
): Geometry {
  const given = { ...pick(options, GEOMETRY_OPTIONS), dim };
  return choose(given).family.geometry?.(dim) ?? createSpacetime(given).geometry;
}

/** As `createSpacetime`, but an option such as `scaleFactor` may name a file. */
export async function loadSpacetime(options: SpacetimeOptions = {}): Promise<Spacetime> {
  const { spacetime, dim, family, own } = choose(options);
  return createSpacetime({ spacetime, dim, ...((await family.load?.(own, dim)) ?? own) });
}
