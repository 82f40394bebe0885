import { InputError } from '../support/errors.js';

/** An option that would have no effect is a mistake, which must not pass in silence. */
export function refuseOptionsOutside(given: object, applicable: readonly string[], subject: string): void {
  for (const [key, value] of Object.entries(given)) {
    if (value !== undefined && !applicable.includes(key)) {
      throw new InputError(`${key} does not apply to ${subject}`);
    }
  }
}
