// NumPy's .npy: a header that describes one array, and its values.
import { parse } from 'npyjs';
import { InputError } from '../../support/errors.js';
import { npyHeader } from '../write-npy.js';
import { sizeOfShape, type Decoder, type StoredArray } from './named-array.js';

const UNREAD_KINDS: Partial<Record<string, string>> = {
  '[': 'named fields; save a plain array, or the fields with numpy.savez',
  O: 'pickled Python objects; save an array of numbers',
  c: 'complex numbers',
};

function textsOf(body: Uint8Array, length: number, wide: boolean): string[] {
  const units = wide ? new Uint32Array(body.buffer, body.byteOffset, body.length / 4) : body;
  return Array.from({ length: units.length / length }, (_, k) =>
    String.fromCodePoint(...units.subarray(k * length, (k + 1) * length)).replaceAll('\0', ''),
  );
}

/** npyjs is given only little-endian numbers: it misreads other types, or keeps them in plain arrays. */
function valuesOf(stored: Buffer, [, order, kind, digits]: string[]): ArrayLike<unknown> {
  if (!/[biufSU]/.test(kind)) throw new InputError(`the array holds ${UNREAD_KINDS[kind] ?? 'no numbers'}`);
  const [size, isText] = [Number(digits), /[SU]/.test(kind)];
  if (isText && !(size > 0 && stored.length < 1 << 26))
    throw new InputError('an array of texts may take up to 2^26 bytes');
  const header = npyHeader(kind === 'b' ? 'u1' : kind + digits, []);
  const plain = Buffer.from(new Uint8Array(Buffer.concat([header, stored])).buffer);
  const [body, unit] = [plain.subarray(header.length), kind === 'U' ? 4 : kind === 'S' ? 1 : size];
  if (order === '>' && unit > 1) body[unit === 2 ? 'swap16' : unit === 4 ? 'swap32' : 'swap64']();
  return isText ? textsOf(body, size, kind === 'U') : (parse(plain.buffer).data as Float64Array);
}

/** The header is a dictionary in Python's syntax, which leaves order, blanks and quotes free. */
export function storedNpy(bytes: Buffer, name: string): StoredArray {
  const end = bytes[6] === 1 ? 10 + bytes.readUInt16LE(8) : 12 + bytes.readUInt32LE(8);
  const header = bytes.toString('latin1', 0, Math.min(end, 1 << 16)).replace(/[\s'"]/g, '');
  const type = /descr:([<>|=]?)([\w[])(\d*)/.exec(header);
  const [lengths, order] = [/shape:\(([\dL,]*)\)/.exec(header), /fortran_order:(True|False)/.exec(header)];
  if (!type || !lengths || !order) throw new Error('its header is not that of an array');
  const shape = lengths[1].match(/\d+/g)?.map(Number) ?? [];
  const read = () => {
    const [values, size] = [valuesOf(bytes.subarray(end), type), sizeOfShape(shape)];
    if (values.length > size) throw new InputError('more follows the array; keep one in a file');
    if (values.length < size) throw new Error('it is cut short');
    return { name, shape, values, byColumn: order[1] === 'True', real: type[2] === 'f' };
  };
  return { kind: sizeOfShape(shape) === 1 ? 'setting' : 'array', read };
}

export const decode: Decoder = (file, { datasets, flag }) => {
  if (datasets) throw new InputError(`a .npy file holds one array, and needs no ${flag}`);
  return { arrays: [storedNpy(file, '').read()] };
};
