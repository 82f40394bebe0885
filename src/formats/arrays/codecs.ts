// Decompression for Feather and Parquet. Both state each unpacked size, which is checked before and after.
import { brotliDecompressSync, gunzipSync } from 'node:zlib';
import { mapValues } from 'es-toolkit/object';
import { Decompress } from 'fzstd';
import { snappyUncompress } from 'hyparquet';
import lz4 from 'lz4js';
import { budget } from './named-array.js';

/** Fills `output`, and returns the number of bytes that the input held. */
type Unpack = (input: Uint8Array, output: Uint8Array) => number;

const withZlib =
  (unpack: (input: Uint8Array, options: { maxOutputLength: number }) => Buffer): Unpack =>
  (input, output) =>
    unpack(input, { maxOutputLength: output.length + 1 }).copy(output);

/** lz4js looks for a block's checksum on the wrong side of it, so it is given the blocks one by one. */
function unpackLz4Frame(input: Uint8Array, output: Uint8Array): number {
  const frame = Buffer.from(input.buffer, input.byteOffset, input.length);
  if (frame.readUInt32LE(0) !== 0x184d2204) throw new Error('no LZ4 frame');
  const [checksumBytes, contentSizeBytes] = [frame[4] & 0x10 ? 4 : 0, frame[4] & 0x08 ? 8 : 0];
  let length = 0;
  for (let at = 7 + contentSizeBytes, word; (word = frame.readInt32LE(at)) !== 0;) {
    const block = frame.subarray(at + 4, at + 4 + (word & 0x7fffffff));
    // The top bit marks a block that is stored as it is.
    if (word < 0) output.set(block, length);
    length = word < 0 ? length + block.length : lz4.decompressBlock(block, output, 0, block.length, length);
    at += 4 + block.length + checksumBytes;
  }
  return length;
}

const CODECS = {
  LZ4_FRAME: unpackLz4Frame,
  LZ4_RAW: (input, output) => lz4.decompressBlock(input, output, 0, input.length, 0),
  GZIP: withZlib(gunzipSync),
  BROTLI: withZlib(brotliDecompressSync),
  SNAPPY(input, output) {
    // It throws unless it fills the output.
    snappyUncompress(input, output);
    return output.length;
  },
  ZSTD(input, output) {
    let length = 0;
    new Decompress((chunk) => {
      output.set(chunk, length);
      length += chunk.length;
    }).push(input, true);
    return length;
  },
} satisfies Record<string, Unpack>;

export type Codec = (input: Uint8Array, length: number) => Uint8Array;

/** Together they unpack at most `limit` bytes. */
export function codecsWithin(limit: number): Record<keyof typeof CODECS, Codec> {
  const spend = budget(limit);
  return mapValues(CODECS, (unpack: Unpack) => (input: Uint8Array, length: number) => {
    spend(length);
    const output = new Uint8Array(length);
    if (unpack(input, output) !== length)
      throw new Error('a compressed block has another size than it states');
    return output;
  });
}
