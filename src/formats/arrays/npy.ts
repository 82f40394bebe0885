// NumPy's .npy: a header that describes one array, and its values.
import { parse } from 'npyjs';
import { InputError } from '../../support/errors.js';
import { sizeOfShape, type Decoder, type NamedArray } from './named-array.js';

const UNREAD_KINDS: Partial<Record<string, string>> = {
  '[': 'named fields; save a plain array, or the fields with numpy.savez',
  O: 'pickled Python objects; save an array of numbers',
  c: 'complex numbers',
};

function textsOf(body: Buffer, length: number, wide: boolean): string[] {
  const units = wide ? new Uint32Array(body.buffer, body.byteOffset, body.length / 4) : body;
  return Array.from({ length: units.length / length }, (_, k) =>
    String.fromCodePoint(...units.subarray(k * length, (k + 1) * length)).replaceAll('\0', ''),
  );
}

/** npyjs is given only little-endian numbers: it misreads other types, or keeps them in plain arrays. */
export function parseNpy(file: Uint8Array, name: string): NamedArray {
  const bytes = Buffer.from(new Uint8Array(file).buffer);
  const start = bytes[6] === 1 ? 10 + bytes.readUInt16LE(8) : 12 + bytes.readUInt32LE(8);
  const header = bytes.toString('latin1', 0, Math.min(start, 1 << 16));
  const type = /(?<='descr': )(?:'([<>|])(\w)(\d*)|\[)/.exec(header);
  if (!type || !/'fortran_order': (?:True|False), 'shape': \([\d, ]*\)/.test(header))
    throw new Error('its header is not that of an array');
  const [, order, kind = '[', digits] = type;
  if (!/[biufSU]/.test(kind)) throw new InputError(`the array holds ${UNREAD_KINDS[kind] ?? 'no numbers'}`);
  const [body, size, isText] = [bytes.subarray(start), Number(digits), /[SU]/.test(kind)];
  if (isText && !(size > 0 && body.length < 1 << 26))
    throw new InputError('an array of texts may take up to 2^26 bytes');
  const unit = kind === 'U' ? 4 : size;
  if (order === '>') body[unit === 2 ? 'swap16' : unit === 4 ? 'swap32' : 'swap64']();
  const plain = isText || kind === 'b' ? '|u1' : `<${kind}${digits}`;
  bytes.write(`'${plain}'`.padEnd(type[0].length + 1), type.index, 'latin1');
  const { data, shape, fortranOrder } = parse(bytes.buffer);
  const values = isText ? textsOf(body, size, kind === 'U') : (data as unknown as ArrayLike<unknown>);
  if (values.length > sizeOfShape(shape)) throw new InputError('more follows the array; keep one in a file');
  if (values.length < sizeOfShape(shape)) throw new Error('it is cut short');
  return { name, shape, values, byColumn: fortranOrder, real: kind === 'f' };
}

export const decode: Decoder = (file, { datasets }) => {
  if (datasets) throw new InputError('a .npy file holds one array, and needs no --datasets');
  return [parseNpy(file, '')];
};
