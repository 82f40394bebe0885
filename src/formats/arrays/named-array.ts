// What the decoders of binary files give, and how they choose among a file's arrays.
import { InputError } from '../../support/errors.js';
import { tooLarge } from '../reading/byte-source.js';
import { quote } from '../reading/messages.js';
import { isIndexName, isKnownHeader, isTimeName, edgeColumns } from '../table/column-names.js';

export interface NamedArray {
  name: string;
  shape: number[];
  values: ArrayLike<unknown>;
  /** Fortran's order. */
  byColumn?: boolean;
  /** Floating point, even where its values are whole. */
  real?: boolean;
}

export interface Request {
  datasets?: readonly string[];
  /** The most bytes that may be unpacked. */
  limit: number;
}

/** Gives the arrays to read. Throws an InputError without the file's name; any other error means damage. */
export type Decoder = (file: Uint8Array, request: Request) => NamedArray[] | Promise<NamedArray[]>;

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

/** The names asked for. Without any: all columns of a table, or all arrays if their use is clear. */
export function choose(names: string[], { datasets }: Request, isTable = false): string[] {
  const listed = `${names.slice(0, 12).map(quote).join(', ')}${names.length > 12 ? ' …' : ''}`;
  const wanted = datasets?.map((name) => (names.includes(name) ? name : name.replace(/^\//, '')));
  const absent = wanted?.find((name) => !names.includes(name));
  if (names.length === 0) throw new InputError('the file holds no arrays');
  if (absent !== undefined)
    throw new InputError(`there is no dataset ${quote(absent)}; the file holds ${listed}`);
  if (wanted && new Set(wanted).size < wanted.length)
    throw new InputError('--datasets names one dataset twice');
  const bases = names.map(baseName);
  const clear =
    new Set(bases).size === bases.length && namesSuffice(bases.filter((name) => !isIndexName(name)));
  if (wanted || isTable || names.length === 1 || clear) return wanted ?? names;
  throw new InputError(`the file holds ${listed}; name those to read with --datasets, time first`);
}

/** Our own metadata says more than the columns do, and only the checksum vouches for it. */
export function refuseOwnFile(keys: Iterable<string>): void {
  if (![...keys].includes('causet')) return;
  throw new InputError(
    'another program saved this file of ours again, perhaps as compressed Feather, or it came through gzip or a pipe; use the original',
  );
}
