// Options are declared once, as valibot schemas with a line of help. Their types, their checks, their flags
// (cli/flags.ts) and the JSON Schema of run files all follow from that.
import { omit, pick } from 'es-toolkit/object';
import * as v from 'valibot';
import { InputError } from './errors.js';
import { groupBy } from './lists.js';
import { parseOptions } from './validation.js';

export type Declarations = v.ObjectEntries;
/** As the caller gives them, and once they are checked and have their defaults. */
export type Given<E extends Declarations> = v.InferInput<v.ObjectSchema<E, undefined>>;
export type Checked<E extends Declarations> = v.InferOutput<v.ObjectSchema<E, undefined>>;

/** An option with `help` is a flag too. Its choices and its default are added to that text. */
export function option<S extends v.GenericSchema>(schema: S, help: string): v.OptionalSchema<S, undefined>;
export function option<S extends v.GenericSchema, D extends v.Default<S, undefined>>(
  schema: S,
  help: string,
  fallback: D,
): v.OptionalSchema<S, D>;
export function option(schema: v.GenericSchema, help: string, fallback?: unknown): v.GenericSchema {
  return Object.assign(v.optional(schema, fallback), { help });
}

export const required = <S extends v.GenericSchema>(schema: S, help: string): S => ({
  ...schema,
  help: `${help} (required)`,
});

/** An option for programs alone. */
export const callback = <F>(): v.OptionalSchema<v.GenericSchema<F>, undefined> =>
  v.optional(v.custom<F>((value) => typeof value === 'function', 'a function'));

type Declared = v.GenericSchema & { help?: string; wrapped?: v.GenericSchema; default?: unknown };

/** What a declaration holds. A default that is drawn or empty is not named. */
export function partsOf(declared: Declared): {
  schema: v.GenericSchema;
  help?: string;
  fallback?: string | number;
} {
  const { help, wrapped = declared, default: fallback } = declared;
  return {
    schema: wrapped,
    help,
    ...((typeof fallback === 'string' || typeof fallback === 'number') && { fallback }),
  };
}

/** Checks the options that `entries` declare, and returns them apart from the others. */
export function splitOptions<E extends Declarations, G extends object>(
  entries: E,
  given: G,
): [own: Checked<E>, others: Omit<G, keyof E>] {
  const keys = Object.keys(entries) as (keyof G)[];
  return [parseOptions(entries, pick(given, keys)), omit(given, keys) as unknown as Omit<G, keyof E>];
}

/** An option that would have no effect is a mistake, which must not pass in silence. */
export function refuseOptions(given: object, subject: string): void {
  const stray = Object.entries(given).find(([, value]) => value !== undefined);
  if (stray) throw new InputError(`${stray[0]} does not apply to ${subject}`);
}

/** Ensembles, spacetimes or kinds of set by name, each with options of its own. */
type Owners = Record<string, { options: Declarations }>;
type KeysOf<E> = E extends unknown ? keyof E : never;
type InputAt<E, K extends PropertyKey> =
  E extends Record<K, infer S extends v.GenericSchema> ? v.InferInput<S> : never;
export type OptionsOfAny<L extends Owners> = {
  [K in KeysOf<L[keyof L]['options']>]: v.OptionalSchema<
    v.GenericSchema<InputAt<L[keyof L]['options'], K>>,
    undefined
  >;
};

const ownersOf = (list: Owners, key: string) =>
  Object.keys(list).filter((name) => Object.hasOwn(list[name].options, key));

/** The options of all owners, without their defaults: those wait until `ownOptions` knows whose they are. */
export function optionsOfAny<L extends Owners>(list: L): OptionsOfAny<L> {
  const keys = new Set(Object.values(list).flatMap(({ options }) => Object.keys(options)));
  const merged = [...keys].map((key) => {
    const uses = ownersOf(list, key).map((name) => ({ name, ...partsOf(list[name].options[key]) }));
    const texts = groupBy(uses, ({ help, fallback }) => `${help} ${fallback}`).map((same) => {
      const [{ help = '', fallback }] = same;
      const owners = help.startsWith('[') ? '' : `[${same.map(({ name }) => name).join(', ')}] `;
      return `${owners}${help}${fallback === undefined ? '' : ` (default ${fallback})`}`;
    });
    return [key, option(uses[0].schema, texts.join('; '))];
  });
  return Object.fromEntries(merged) as OptionsOfAny<L>;
}

/** The checked options of one owner, from among others. Those that belong only to other owners are refused. */
export function ownOptions(noun: string, list: Owners, name: string, given: object): Record<string, unknown> {
  for (const [key, value] of Object.entries(given)) {
    const owners = ownersOf(list, key);
    if (value === undefined || owners.length === 0 || owners.includes(name)) continue;
    throw new InputError(`${key} applies to the ${noun} ${owners.join(' or ')}, not to ${name}`);
  }
  return splitOptions(list[name].options, given)[0];
}
