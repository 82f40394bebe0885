// What the decoders of binary files give, and how they choose among a file's arrays.
import { partition } from 'es-toolkit/array';
import { attempt } from 'es-toolkit/util';
import { InputError } from '../../support/errors.js';
import { tooLarge } from '../reading/byte-source.js';
import { listOf, quote } from '../reading/messages.js';
import { edgeColumns, isIndexName, isKnownHeader, isTimeName, isUsedName } from '../table/column-names.js';

export interface NamedArray {
  name: string;
  shape: number[];
  values: ArrayLike<unknown>;
  /** Fortran's order. */
  byColumn?: boolean;
  /** Floating point, even where its values are whole. */
  real?: boolean;
  unit?: string;
}

export interface Arrays {
  arrays: NamedArray[];
  /** They are all the named columns of a table. */
  isTable?: boolean;
  /** What the file holds beside them, with the value of each setting. */
  ignored?: [name: string, value: string][];
}

export interface Request {
  /** The name of the file's format. */
  container: string;
  datasets?: readonly string[];
  flag: '--datasets' | '--field';
  /** The most bytes that may be unpacked. */
  limit: number;
}

/** Throws an InputError without the file's name; any other error means damage. */
export type Decoder = (file: Buffer, request: Request) => Arrays | Promise<Arrays>;

/** Returns a function that adds up sizes before they are allocated. */
export function budget(limit: number): (bytes: number) => void {
  let total = 0;
  return (bytes) => {
    if (!(bytes >= 0)) throw new Error('a size is negative');
    if ((total += bytes) > limit) throw new InputError(tooLarge('unpacked, the data', limit));
  };
}

export const sizeOfShape = (shape: readonly number[]): number =>
  shape.reduce((size, length) => size * length, 1);

export const baseName = (name: string): string => name.slice(name.lastIndexOf('/') + 1);

/** Whether the names alone say which column is the time, or which the source of an edge. */
export const namesSuffice = (names: string[]): boolean =>
  isKnownHeader(names) && (names.some(isTimeName) || edgeColumns(names) !== undefined);

/** The names that the user asks for, if any. */
export function askedFor(names: string[], { datasets }: Request): string[] | undefined {
  const wanted = datasets?.map((name) => (names.includes(name) ? name : name.replace(/^\//, '')));
  const absent = wanted?.find((name) => !names.includes(name));
  if (names.length === 0) throw new InputError('the file holds no arrays');
  if (absent !== undefined)
    throw new InputError(`there is no dataset ${quote(absent)}; the file holds ${listOf(names)}`);
  if (wanted && new Set(wanted).size < wanted.length) throw new InputError('one dataset is named twice');
  return wanted;
}

export interface StoredArray {
  /** One value, or a link that cannot be followed. */
  kind: 'array' | 'setting' | 'link';
  read(): NamedArray;
}

/** The arrays asked for, or else all but the settings, if their use is clear. */
export function chooseArrays(stored: Map<string, StoredArray>, request: Request): Arrays {
  const all = [...stored.keys()];
  const read = (names: string[]) => names.map((name) => stored.get(name)!.read());
  const wanted = askedFor(all, request);
  if (wanted) return { arrays: read(wanted) };
  const isData = (name: string) =>
    stored.get(name)!.kind === 'link'
      ? isUsedName(baseName(name), all.map(baseName))
      : stored.get(name)!.kind === 'array';
  const [data, ignored] = partition(all, isData);
  const names = data.length > 0 ? data : ignored.splice(0);
  const bases = names.map(baseName);
  const clear =
    new Set(bases).size === bases.length && namesSuffice(bases.filter((name) => !isIndexName(name)));
  const advice =
    request.flag === '--field' ? 'one with --field' : 'those to read with --datasets, time first';
  if (names.length > 1 && !clear) throw new InputError(`the file holds ${listOf(names)}; name ${advice}`);
  // A setting may be anything, such as a pickled dictionary.
  const valueOf = (name: string) => attempt(() => String(read([name])[0].values[0]))[1] ?? '';
  return { arrays: read(names), ignored: ignored.map((name) => [name, valueOf(name)]) };
}
