// Schemas for parameters, and the one place where a failed check becomes a one-line InputError.
import { closest } from 'fastest-levenshtein';
import * as v from 'valibot';
import { InputError } from './errors.js';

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

/** For a choice among the keys of a list. */
export const nameIn = <L extends object>(list: L): v.GenericSchema<keyof L & string> =>
  oneOf(Object.keys(list) as (keyof L & string)[]);

/** How a value is typed on the command line, where its schema's type does not tell. */
export interface Spelling {
  /** `numbers` takes 1,2,3 or FROM:TO:COUNT. A `path` in a run file is relative to that file. */
  syntax?: 'number' | 'numbers' | 'text' | 'texts' | 'duration' | 'path' | 'switch' | 'weights';
  /** The choices; for a `path`, the words that are not file names. */
  options?: readonly (string | number)[];
}

export const spelled = <S extends v.GenericSchema>(schema: S, spelling: Spelling): S => ({
  ...schema,
  ...spelling,
});

export const switchSchema = spelled(v.boolean('true or false'), { syntax: 'switch' });
export const pathSchema: v.GenericSchema<string> = spelled(
  v.pipe(v.string('a path'), v.regex(/^[^\0]+$/, 'a path')),
  { syntax: 'path' },
);

/** One number or a list, as a list in the order given and without repeats. */
export function listOf(
  item: v.GenericSchema<number>,
  { least = 1, most = Infinity }: { least?: 0 | 1; most?: number } = {},
): v.GenericSchema<number | readonly number[], number[]> {
  const list = v.pipe(
    v.custom<number | readonly number[]>(() => true),
    v.transform((value) => [...new Set([value].flat())]),
    v.array(item),
    v.minLength(least, 'a list that is not empty'),
    v.maxLength(most, `a list of at most ${most} values`),
  );
  return spelled(list, { syntax: 'numbers' });
}

/** Refuses a key that is not `known`, naming the nearest one: a typo must not fall back to a default. */
export function refuseUnknownKeys(given: object, known: object, where = 'the options'): void {
  const unknown = Object.keys(given).find((key) => !Object.hasOwn(known, key));
  if (unknown === undefined) return;
  const nearest =
    Object.keys(known).find((key) => unknown.length > 2 && key.startsWith(unknown)) ??
    closest(unknown, Object.keys(known));
  throw new InputError(`unknown key ${JSON.stringify(unknown)} in ${where}; did you mean "${nearest}"?`);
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
): v.InferOutput<v.ObjectSchema<E, undefined>> {
  if (typeof options === 'object' && options !== null) refuseUnknownKeys(options, entries);
  return parseValue(v.object(entries), options, 'the options');
}

/** Builds a schema only for the message, as this is called in users' inner loops. */
export function checkIndex(value: number, min: number, max: number, name: string): number {
  const valid = Number.isInteger(value) && value >= min && value <= max;
  return valid ? value : parseValue(integerIn(min, max), value, name);
}
