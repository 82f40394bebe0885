// The append-only log of a chain that is being written.
//
// A frame is [length, CRC-32, payload], and its payload is an Arrow IPC stream of one batch, with the checkpoint
// that follows those rows in its metadata. Rows and checkpoint are thus committed together, and a journal that is
// torn anywhere still holds a consistent earlier moment of the chain.
import { fdatasyncSync, fstatSync, writeFileSync } from 'node:fs';
import { crc32 } from 'node:zlib';
import { RecordBatchReader, RecordBatchStreamWriter, type RecordBatch } from 'apache-arrow';
import { checksumOf, readAt } from '../io/file-bytes.js';

const HEADER_BYTES = 8;

export interface Frame {
  batch: RecordBatch;
  start: number;
  end: number;
}

/** Returns the number of bytes, once they are on the disk. */
export function appendFrame(file: number, batch: RecordBatch): number {
  const payload = RecordBatchStreamWriter.writeAll([batch]).toUint8Array(true);
  const header = Buffer.alloc(HEADER_BYTES);
  header.writeUInt32LE(payload.length);
  header.writeUInt32LE(crc32(payload), 4);
  // In one call, so that no other writer's frame can come between the two.
  writeFileSync(file, Buffer.concat([header, payload]));
  fdatasyncSync(file);
  return HEADER_BYTES + payload.length;
}

/** The frames between two offsets, up to the first one that is torn or damaged. */
export function* readFrames(file: number, start = 0, limit = fstatSync(file).size): Generator<Frame> {
  while (start + HEADER_BYTES < limit) {
    const header = readAt(file, start, HEADER_BYTES);
    if (header.length < HEADER_BYTES) return;
    const from = start + HEADER_BYTES;
    const end = from + header.readUInt32LE();
    if (end === from || end > limit || checksumOf(file, from, end) !== header.readUInt32LE(4)) return;
    const [batch] = RecordBatchReader.from(readAt(file, from, end - from));
    yield { batch, start, end };
    start = end;
  }
}
