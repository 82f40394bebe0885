import { integerIn, parseValue } from '../../support/validation.js';

/** Builds a schema only for the message, as this is called in users' inner loops. */
export function checkIndex(value: number, min: number, max: number, name: string): number {
  const valid = Number.isInteger(value) && value >= min && value <= max;
  return valid ? value : parseValue(integerIn(min, max), value, name);
}
