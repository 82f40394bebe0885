// Builds a spacetime from its options.
import { InputError } from '../support/errors.js';
import { parseOptions } from '../support/validation.js';
import { refuseOptionsOutside } from './applicable.js';
import { FAMILIES } from './families.js';
import { BUILT_IN } from './flrw-slab.js';
import { spacetimeEntries, type SpacetimeOptions } from './options.js';
import type { Spacetime } from './spacetime.js';

/** Takes everything but a scale factor's file, for which there is `loadSpacetime`. */
export function createSpacetime(options: SpacetimeOptions = {}): Spacetime {
  const { spacetime = 'minkowski-diamond', dim = 2, ...given } = parseOptions(spacetimeEntries, options);
  const family = FAMILIES[spacetime];
  if (given.clock) throw new InputError('clock applies only to a scale factor read from a file');
  refuseOptionsOutside(given, family.takes, spacetime);
  const { parameters, ...region } = family.create(dim, given);
  if (!(region.volume > 0 && Number.isFinite(region.volume))) {
    throw new InputError(`the volume of this ${spacetime} must be positive and finite, not ${region.volume}`);
  }
  return {
    ...region,
    description: { spacetime, dim, ...parameters },
    sample(random, out, offset) {
      out[offset] = region.sampleTime(random);
      region.samplePlace(random, out, offset);
    },
  };
}

/** As `createSpacetime`, but `scaleFactor` may name a file. */
export async function loadSpacetime(options: SpacetimeOptions = {}): Promise<Spacetime> {
  const { clock, ...rest } = parseOptions(spacetimeEntries, options);
  const { spacetime, scaleFactor } = rest;
  if (spacetime !== 'flrw-slab' || typeof scaleFactor !== 'string' || BUILT_IN.has(scaleFactor)) {
    return createSpacetime(options);
  }
  const { readScaleTable } = await import('./scale-file.js');
  return createSpacetime({ ...rest, scaleFactor: readScaleTable(scaleFactor, clock) });
}
