// Merges flags and a run file into the options of a command.
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, resolve } from 'node:path';
import { omit } from 'es-toolkit/object';
import type JSON5 from 'json5';
import { readText } from '../io/text-file.js';
import { distributionOf } from '../mcmc/model-flags.js';
import { manifestPathIn, modelsOf, readManifest } from '../storage/manifest.js';
import { describeDuration } from '../support/duration.js';
import { InputError, messageOf } from '../support/errors.js';
import '../support/powers.js';
import { evenlySpaced } from '../support/lists.js';
import { refuseUnknownKeys } from '../support/validation.js';
import type { Command, Options } from './commands/command.js';
import { flagsOf, type Flag } from './flags.js';

const MAX_RANGE_COUNT = 10_000;
const DECIMAL = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

/** NaN unless it is a decimal number or a power. As in print, -2^2 is -4. */
function parsePower(text: string): number {
  const [base, exponent = '1', ...others] = text.trim().split('^');
  if (others.length > 0 || !DECIMAL.test(base) || !DECIMAL.test(exponent)) return NaN;
  const size = Math.abs(Number(base)) ** Number(exponent);
  return base[0] === '-' ? -size : size;
}

/** Such as 0.125, 2^-3 or 1/8. A minus that was copied from a paper counts too. */
function parseNumber(text: string, name: string): number {
  const [above, below = '1', ...others] = text.replace(/[\u2212\u2013]/g, '-').split('/');
  const value = parsePower(above) / parsePower(below);
  if (others.length === 0 && Number.isFinite(value)) return value;
  const hint = /^-?\d+,\d+$/.test(text) ? '; it takes one value, with a point for decimals' : '';
  throw new InputError(`${name} must be a finite number, not ${JSON.stringify(text)}${hint}`);
}

function parseRange(text: string, name: string): number[] {
  const parts = text.split(':').map((part) => parseNumber(part, name));
  if (parts.length === 1) return parts;
  const [from, to, count] = parts;
  if (parts.length !== 3 || !Number.isInteger(count) || count < 2 || count > MAX_RANGE_COUNT) {
    throw new InputError(
      `${name} takes FROM:TO:COUNT with a COUNT from 2 to ${MAX_RANGE_COUNT}, not "${text}"`,
    );
  }
  return evenlySpaced([from, to], count);
}

/** A list, or an object that holds one. A number may be text, as in any option. */
function parseWeights(value: unknown, name: string): object {
  const isObject = typeof value === 'object' && value !== null && !Array.isArray(value);
  const given: Options = isObject ? { ...value } : { weights: value };
  refuseUnknownKeys(given, { weights: true, constant: true }, name);
  const numberOf = (item: unknown) =>
    typeof item === 'string' ? parseNumber(item, `each number of ${name}`) : item;
  const weights: unknown = typeof given.weights === 'string' ? given.weights.split(',') : given.weights;
  if (!Array.isArray(weights))
    throw new InputError(`${name} must be a list of weights, or such as {"weights": [-1, 2], "constant": 0}`);
  return { weights: weights.map(numberOf), constant: numberOf(given.constant) };
}

function convert({ name, syntax, options }: Flag, value: unknown, folder?: string): unknown {
  if (syntax === 'weights') return parseWeights(value, name);
  if (syntax === 'numbers') {
    const items = typeof value === 'string' ? value.split(',') : [value].flat();
    return items.flatMap((item) => (typeof item === 'string' ? parseRange(item, name) : item));
  }
  if (syntax === 'switch' && typeof value !== 'boolean')
    throw new InputError(`${name} must be true or false`);
  if (
    syntax === 'text' &&
    typeof value === 'number' &&
    !Number.isSafeInteger(value) &&
    /e\+|[\d.]{16}/.test(String(value))
  ) {
    throw new InputError(
      `${name} has more digits than a JSON number keeps, and would become ${value}; put it in quotes`,
    );
  }
  if (typeof value !== 'string') return value;
  if (syntax === 'number') return parseNumber(value, name);
  if (syntax === 'texts') return value.split(',').map((item) => item.trim());
  if (syntax !== 'path' || !folder) return value;
  // Where names may stand for a path, they may also stand beside paths in a list.
  const items =
    options && !existsSync(resolve(folder, value)) ? value.split(',').map((item) => item.trim()) : [value];
  const paths = items.map((item) => (options?.includes(item) ? item : resolve(folder, item)));
  return paths.length > 1 ? paths : paths[0];
}

const JSON_TOKEN = /"(?:\\[^]|[^"\\])*"|'(?:\\[^]|[^'\\])*'|\/\/.*|\/\*[^]*?\*\/|[{}:]|[^\s{}[\]:,"'/]+/g;

/** The keys of each object in valid JSON5. The parser keeps only the last of equal keys. */
function* keysOfObjects(text: string, json5: typeof JSON5): Generator<string[]> {
  const tokens = text.match(JSON_TOKEN)!.filter((token) => token[0] !== '/');
  const open: string[][] = [];
  for (const [k, token] of tokens.entries()) {
    if (token === '{') open.push([]);
    if (token === ':') open.at(-1)!.push(...Object.keys(json5.parse<object>(`{${tokens[k - 1]}: 0}`)));
    if (token === '}') yield open.pop()!;
  }
}

/** JSON as people type it: comments and trailing commas are allowed. */
function readRunFile(path: string, flags: Flag[]): Options {
  const text = readText(path);
  const json5 = createRequire(import.meta.url)('json5') as typeof JSON5;
  let content: unknown;
  try {
    content = json5.parse(text);
  } catch (error) {
    throw new InputError(`${path} is not valid JSON: ${messageOf(error).replace('JSON5: ', '')}`);
  }
  if (typeof content !== 'object' || content === null || Array.isArray(content)) {
    throw new InputError(`${path} must hold one JSON object, such as {"beta": 0.1}`);
  }
  const known = Object.fromEntries(flags.flatMap((flag) => [flag.name, flag.key].map((key) => [key, flag])));
  const given = omit(content as Options, ['description', '$schema']);
  refuseUnknownKeys(given, { ...known, description: true }, path);
  for (const keys of keysOfObjects(text, json5)) {
    // An option has two spellings, such as max-time and maxTime.
    const options = keys.map((key) => (Object.hasOwn(known, key) ? known[key].key : key));
    const repeated = keys.find((_, k) => options.indexOf(options[k]) < k);
    if (repeated !== undefined)
      throw new InputError(`${path} gives ${JSON.stringify(repeated)} twice; keep one`);
  }
  return Object.fromEntries(
    Object.entries(given).map(([key, value]) => [known[key].key, convert(known[key], value, dirname(path))]),
  );
}

/** What fixes the distribution of a study, for a command that samples another. */
function modelIn(dir: string, flags: Flag[]): Options {
  const options = distributionOf(modelsOf(readManifest(dir))[0]);
  refuseUnknownKeys(options, Object.fromEntries(flags.map(({ key }) => [key, true])), dir);
  return options;
}

export function collectOptions(command: Command, given: Options): Options {
  const flags = flagsOf(command.options);
  const { config } = given;
  const options =
    typeof config !== 'string'
      ? {}
      : manifestPathIn(config)
        ? modelIn(config, flags)
        : readRunFile(config, flags);
  for (const flag of flags)
    if (given[flag.key] !== undefined) options[flag.key] = convert(flag, given[flag.key]);
  return options;
}

/** A line for each duration without units, which Slurm and a clock would read differently. */
export function durationsUnderstood(command: Command, options: Options): string[] {
  return flagsOf(command.options).flatMap(({ key, name, syntax }) =>
    syntax === 'duration' ? (describeDuration(options[key], name) ?? []) : [],
  );
}
