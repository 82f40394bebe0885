// A file's bytes in one pass, so that pipes work too. gzip is unpacked here, for every format.
import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { readAt } from '../../io/file-bytes.js';
import { readError } from '../../io/text-file.js';
import { codeOf, messageOf } from '../../support/errors.js';
import { availableMemory, formatBytes } from '../../support/memory.js';
import type { Reading } from './messages.js';

const CHUNK_BYTES = 1 << 16;

/** The most that is unpacked or read at once. Joining and decoding it take a few copies. */
export const byteLimit = (): number => Math.floor(Math.min(2 ** 30, availableMemory() / 6));

export const tooLarge = (what: string, limit: number): string =>
  `${what} takes more than the limit of ${formatBytes(limit)}`;

export class ByteSource {
  /** The first chunk, after unpacking. */
  readonly start: Buffer;
  /** Whether the file can be opened again, and then holds the same bytes. */
  readonly isPlainFile: boolean;
  readonly descriptor: number;
  #unpacked?: Buffer;

  constructor(private readonly reading: Reading) {
    this.descriptor = this.#guarded(() => openSync(reading.path, 'r'));
    try {
      this.start = this.#read();
      if (this.start[0] === 0x1f && this.start[1] === 0x8b) {
        this.#unpacked = this.#gunzip();
        this.start = this.#unpacked.subarray(0, CHUNK_BYTES);
        reading.containers.push('gzip');
      }
      this.isPlainFile = !this.#unpacked && fstatSync(this.descriptor).isFile();
    } catch (error) {
      this.close();
      throw error;
    }
  }

  /** Sixteen bytes as Latin-1. Of a pipe, only the first chunk can be looked at. */
  textAt(at: number): string {
    if (!this.isPlainFile) return (this.#unpacked ?? this.start).toString('latin1', at, at + 16);
    return this.#guarded(() => readAt(this.descriptor, at, 16)).toString('latin1');
  }

  *chunks(): Generator<Buffer> {
    for (let chunk = this.start, at = 0; chunk.length > 0;) {
      yield chunk;
      if (chunk.length < CHUNK_BYTES) return;
      at += CHUNK_BYTES;
      chunk = this.#unpacked?.subarray(at, at + CHUNK_BYTES) ?? this.#read();
    }
  }

  whole(): Buffer {
    if (this.#unpacked) return this.#unpacked;
    const limit = byteLimit();
    const chunks: Buffer[] = [];
    for (const chunk of this.chunks()) {
      if (chunks.push(chunk) * CHUNK_BYTES > limit) throw this.reading.error(tooLarge('the file', limit));
    }
    return Buffer.concat(chunks);
  }

  close(): void {
    closeSync(this.descriptor);
  }

  #guarded<T>(access: () => T): T {
    try {
      return access();
    } catch (error) {
      throw readError(this.reading.path, error);
    }
  }

  #read(): Buffer {
    const chunk = Buffer.allocUnsafe(CHUNK_BYTES);
    let size = 0;
    // A pipe may hand over less than was asked for.
    for (let got = 1; got > 0 && size < CHUNK_BYTES; size += got) {
      got = this.#guarded(() => readSync(this.descriptor, chunk, size, CHUNK_BYTES - size, null));
    }
    return chunk.subarray(0, size);
  }

  #gunzip(): Buffer {
    const [packed, limit] = [this.whole(), byteLimit()];
    try {
      return gunzipSync(packed, { maxOutputLength: limit, chunkSize: 1 << 20 });
    } catch (error) {
      throw this.reading.error(
        codeOf(error) === 'ERR_BUFFER_TOO_LARGE'
          ? `${tooLarge('unpacked, the file', limit)}; give <(zcat FILE), which is streamed`
          : `the gzip file is damaged: ${messageOf(error)}`,
      );
    }
  }
}
