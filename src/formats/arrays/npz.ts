// NumPy's .npz: a zip file of .npy files.
import { once } from 'node:events';
import { buffer } from 'node:stream/consumers';
import type { Readable } from 'node:stream';
import { promisify } from 'node:util';
import { crc32 } from 'node:zlib';
import yauzl, { type Entry, type ZipFile } from 'yauzl';
import { InputError } from '../../support/errors.js';
import { budget, choose, type Decoder, type NamedArray } from './named-array.js';
import { parseNpy } from './npy.js';

const SPARSE_PARTS = ['format', 'shape', 'data'];

export const decode: Decoder = async (file, request) => {
  const zip = await promisify<Buffer, ZipFile>(yauzl.fromBuffer)(
    Buffer.from(file.buffer, file.byteOffset, file.length),
  );
  const entries = new Map<string, Entry>();
  zip.on('entry', (entry: Entry) => entries.set(entry.fileName.replace(/\.npy$/, ''), entry));
  await once(zip, 'end');
  if (![...entries.values()].every(({ fileName }) => fileName.endsWith('.npy')))
    throw new InputError(
      'this is a zip file or a workbook, but no .npz; unpack it, or save the table as CSV',
    );

  const all = [...entries.keys()];
  const sparse = !request.datasets && SPARSE_PARTS.every((name) => entries.has(name));
  const spend = budget(request.limit);
  const arrays: NamedArray[] = [];
  for (const name of sparse ? all : choose(all, request)) {
    const entry = entries.get(name)!;
    // yauzl ends a stream that passes its declared size.
    spend(entry.uncompressedSize);
    const bytes = await buffer(await promisify<Entry, Readable>(zip.openReadStream.bind(zip))(entry));
    if (crc32(bytes) !== entry.crc32) throw new Error('a checksum does not match');
    arrays.push(parseNpy(bytes, name));
  }
  return arrays;
};
