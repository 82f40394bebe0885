// Reads parts of an open file, in bounded memory.
import { openSync, readSync } from 'node:fs';
import { crc32 } from 'node:zlib';
import { InputError, codeOf, messageOf } from '../support/errors.js';

const CHUNK_BYTES = 1 << 18;

export function openIfPresent(path: string): number | undefined {
  try {
    return openSync(path, 'r');
  } catch (error) {
    if (codeOf(error) === 'ENOENT') return undefined;
    throw new InputError(`cannot read ${path}: ${messageOf(error)}`);
  }
}

/** Fewer bytes than asked for only at the end of the file. */
export function readAt(file: number, position: number, length: number): Buffer {
  const bytes = Buffer.allocUnsafeSlow(length);
  let filled = 0;
  for (let got = 1; got > 0 && filled < length; filled += got) {
    got = readSync(file, bytes, filled, length - filled, position + filled);
  }
  return bytes.subarray(0, filled);
}

export function* chunksOf(file: number, from: number, to: number): Generator<Buffer> {
  for (let at = from; at < to; at += CHUNK_BYTES) yield readAt(file, at, Math.min(CHUNK_BYTES, to - at));
}

export function checksumOf(file: number, from: number, to: number): number {
  const chunk = Buffer.allocUnsafeSlow(Math.min(CHUNK_BYTES, to - from));
  let checksum = 0;
  for (let at = from, got = 1; at < to && got > 0; at += got) {
    got = readSync(file, chunk, 0, Math.min(chunk.length, to - at), at);
    checksum = crc32(chunk.subarray(0, got), checksum);
  }
  return checksum;
}
