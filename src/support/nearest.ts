import { closest } from 'fastest-levenshtein';
import { InputError } from './errors.js';

/** Refuses a key that is not `known`, naming the nearest one: a typo must not fall back to a default. */
export function refuseUnknownKeys(keys: readonly string[], known: readonly string[], where: string): void {
  const unknown = keys.find((key) => !known.includes(key));
  if (unknown === undefined) return;
  throw new InputError(
    `unknown key ${JSON.stringify(unknown)} in ${where}; did you mean "${closest(unknown, known)}"?`,
  );
}
