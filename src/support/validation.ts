// Schemas for parameters, and the one place where a failed check becomes a one-line InputError.
import * as v from 'valibot';
import { InputError } from './errors.js';
import { refuseUnknownKeys } from './nearest.js';

/** A number that passes `test`. Messages complete the sentence "<name> must be ...". */
export function numberThat(test: (value: number) => boolean, description: string): v.GenericSchema<number> {
  return v.pipe(v.number(description), v.check(test, description));
}

export const finiteNumber = numberThat(Number.isFinite, 'a finite number');
export const positiveNumber = numberThat((x) => Number.isFinite(x) && x > 0, 'a positive number');
export const fractionSchema = numberThat((x) => x >= 0 && x <= 1, 'from 0 to 1');
export const epsilonSchema = numberThat((x) => x > 0 && x <= 1, 'above 0 and at most 1');

export function integerIn(min: number, max: number = Number.MAX_SAFE_INTEGER): v.GenericSchema<number> {
  const range = max === Number.MAX_SAFE_INTEGER ? `of at least ${min}` : `from ${min} to ${max}`;
  return numberThat((x) => Number.isInteger(x) && x >= min && x <= max, `a whole number ${range}`);
}

export function oneOf<const T extends readonly (string | number)[]>(choices: T): v.GenericSchema<T[number]> {
  return v.picklist(choices, `one of ${choices.join(', ')}`);
}

/** Checks one value. */
export function parseValue<S extends v.GenericSchema>(
  schema: S,
  value: unknown,
  name: string,
): v.InferOutput<S> {
  const result = v.safeParse(schema, value, { abortEarly: true });
  if (result.success) return result.output;
  const [issue] = result.issues;
  const subject = issue.path?.findLast((step) => typeof step.key === 'string')?.key ?? name;
  if (issue.input === undefined) throw new InputError(`${subject as string} is required`);
  const expected = issue.message.startsWith('Invalid') ? `of type ${issue.expected}` : issue.message;
  throw new InputError(`${subject as string} must be ${expected}, not ${issue.received}`);
}

/** Checks an object of options, fills in defaults and refuses unknown keys. */
export function parseOptions<E extends v.ObjectEntries>(
  entries: E,
  options: unknown,
  where = 'the options',
): v.InferOutput<v.ObjectSchema<E, undefined>> {
  const parsed = () => parseValue(v.object(entries), options, where);
  if (typeof options === 'object' && options !== null) {
    refuseUnknownKeys(Object.keys(options), Object.keys(entries), where);
  }
  return parsed();
}
