// NumPy's .npz: a zip file of .npy files.
import { buffer } from 'node:stream/consumers';
import { crc32 } from 'node:zlib';
import yauzl, { type Entry } from 'yauzl';
import { InputError } from '../../support/errors.js';
import { unread } from '../reading/unread-formats.js';
import { askedFor, budget, chooseArrays, type Decoder, type StoredArray } from './named-array.js';
import { storedNpy } from './npy.js';

export const decode: Decoder = async (file, request) => {
  const zip = await yauzl.fromBufferPromise(file);
  const entries = new Map<string, Entry>();
  for await (const entry of zip.eachEntry()) {
    if (!entry.fileName.endsWith('.npy')) throw new InputError(unread('a zip file or a workbook'));
    entries.set(entry.fileName.slice(0, -4), entry);
  }
  const [all, spend, stored] = [[...entries.keys()], budget(request.limit), new Map<string, StoredArray>()];
  const isSparse = entries.has('format') && all.some((name) => /^(?:indptr|row|offsets|coords)$/.test(name));
  const datasets = askedFor(all, request) ?? (isSparse ? all : undefined);
  for (const name of datasets ?? all) {
    const entry = entries.get(name)!;
    // yauzl ends a stream that passes its declared size.
    spend(entry.uncompressedSize);
    const bytes = await buffer(await zip.openReadStreamPromise(entry));
    if (crc32(bytes) !== entry.crc32) throw new Error('a checksum does not match');
    stored.set(name, storedNpy(bytes, name));
  }
  return chooseArrays(stored, { ...request, datasets });
};
