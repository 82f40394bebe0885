// Merges flags and a run file into the options of a command.
import { createRequire } from 'node:module';
import { dirname, resolve } from 'node:path';
import type JSON5 from 'json5';
import { InputError, messageOf } from '../support/errors.js';
import { refuseUnknownKeys } from '../support/nearest.js';
import { readText } from '../io/text-file.js';
import type { Command, Flag, Options } from './commands/command.js';

const MAX_RANGE_COUNT = 10_000;
const DECIMAL = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

const nameOf = (flag: Flag) => flag.usage.slice(2).split(' ')[0];
const keyOf = (flag: Flag) => nameOf(flag).replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());

/** A decimal number, or a power such as 2^15. */
function parseNumber(text: string, name: string): number {
  const parts = text.trim().split('^');
  const value = parts.length === 2 ? Number(parts[0]) ** Number(parts[1]) : Number(text);
  if (parts.length > 2 || !parts.every((part) => DECIMAL.test(part)) || !Number.isFinite(value)) {
    throw new InputError(`${name} must be a finite number, not ${JSON.stringify(text)}`);
  }
  return value;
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
  // Rounded, so that 0.2:0.4:11 holds 0.3 rather than 0.30000000000000004.
  return Array.from({ length: count }, (_, k) =>
    Number((from + ((to - from) * k) / (count - 1)).toPrecision(14)),
  );
}

function convert(flag: Flag, value: unknown, folder?: string): unknown {
  const name = nameOf(flag);
  if (flag.type === 'numbers') {
    const items = typeof value === 'string' ? value.split(',') : [value].flat();
    return items.flatMap((item) => (typeof item === 'string' ? parseRange(item, name) : item));
  }
  if (flag.type === 'switch' && typeof value !== 'boolean')
    throw new InputError(`${name} must be true or false`);
  if (typeof value !== 'string') return value;
  if (flag.type === 'number') return parseNumber(value, name);
  if (flag.type === 'texts') return value.split(',').map((item) => item.trim());
  if (flag.type === 'path' && folder && !flag.keywords?.includes(value)) return resolve(folder, value);
  return value;
}

/** JSON as people type it: comments and trailing commas are allowed. */
function readRunFile(path: string, command: Command): Options {
  const text = readText(path);
  let content: unknown;
  try {
    content = (createRequire(import.meta.url)('json5') as typeof JSON5).parse(text);
  } catch (error) {
    throw new InputError(`${path} is not valid JSON: ${messageOf(error).replace('JSON5: ', '')}`);
  }
  if (typeof content !== 'object' || content === null || Array.isArray(content)) {
    throw new InputError(`${path} must hold one JSON object, such as {"beta": 0.1}`);
  }
  const flags = new Map(
    command.flags.flatMap((flag) => [nameOf(flag), keyOf(flag)].map((key) => [key, flag])),
  );
  refuseUnknownKeys(Object.keys(content), [...flags.keys(), 'description'], path);
  const options: Options = {};
  for (const [key, value] of Object.entries(content)) {
    const flag = flags.get(key);
    if (flag) options[keyOf(flag)] = convert(flag, value, dirname(path));
  }
  return options;
}

export function collectOptions(command: Command, given: Options): Options {
  const options = typeof given.config === 'string' ? readRunFile(given.config, command) : {};
  for (const flag of command.flags) {
    if (given[keyOf(flag)] !== undefined) options[keyOf(flag)] = convert(flag, given[keyOf(flag)]);
  }
  return options;
}
