// The region of spacetime that one of our own files says its set was drawn in.
import { pick } from 'es-toolkit/object';
import type { GivenSet } from '../counting/given-set.js';
import { createSpacetime, spacetimeOptions, type Spacetime } from '../spacetimes/create.js';
import { InputError } from '../support/errors.js';

export function recordedRegion({ provenance }: Pick<GivenSet, 'provenance'>): Spacetime | undefined {
  const parameters = provenance?.parameters;
  if (parameters?.spacetime === undefined) return undefined;
  try {
    return createSpacetime(pick(parameters, [...Object.keys(spacetimeOptions), 'dim']));
  } catch (error) {
    // A program may record any parameters it likes.
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** That of a Poisson sprinkling, or else the elements over the volume. */
export function recordedDensity(set: Pick<GivenSet, 'provenance' | 'n'>): number | undefined {
  const region = recordedRegion(set);
  const density = set.provenance?.parameters?.density;
  return region && (typeof density === 'number' && density > 0 ? density : set.n / region.volume);
}
