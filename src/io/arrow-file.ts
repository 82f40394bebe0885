// Arrow IPC files that are written and read batch by batch, and carry a checksum.
//
// The CRC-32 of everything before it is the last eight bytes of the footer, where other readers see padding. It
// lets a damaged file be refused before apache-arrow, which trusts its input, parses a byte of it.
import { fstatSync, writeFileSync, writeSync } from 'node:fs';
import {
  Message,
  RecordBatchFileWriter,
  RecordBatchReader,
  type RecordBatch,
  type Schema,
} from 'apache-arrow';
import { InputError } from '../support/errors.js';
import { writeAtomically, type WriteMode } from './atomic-file.js';
import { checksumOf, chunksOf, readAt } from './file-bytes.js';

const MAGIC = 'ARROW1';
const HEAD_BYTES = 8;
const SEAL_TAG = 'CRC1';
const SEAL_BYTES = 8;
/** The footer's length and the magic. */
const TAIL_BYTES = 4 + MAGIC.length;

class DirectFileWriter extends RecordBatchFileWriter {
  constructor(file: number) {
    super();
    this._sink.write = (bytes: Uint8Array) => writeFileSync(file, bytes);
  }

  /** The format wants the schema at the start too, which apache-arrow leaves out. */
  protected override _writeSchema(schema: Schema): this {
    return super._writeSchema(schema)._writeMessage(Message.from(schema));
  }
}

function sealFor(file: number, length: number, footerBytes: number): Buffer {
  const seal = Buffer.alloc(SEAL_BYTES + TAIL_BYTES);
  seal.writeUInt32LE(checksumOf(file, 0, length));
  seal.write(SEAL_TAG, 4);
  seal.writeInt32LE(footerBytes, SEAL_BYTES);
  seal.write(MAGIC, SEAL_BYTES + 4);
  return seal;
}

/** The file appears whole or not at all. */
export function writeArrowFile(
  path: string,
  schema: Schema,
  batches: Iterable<RecordBatch>,
  mode?: WriteMode,
): void {
  writeAtomically(
    path,
    (file) => {
      const writer = new DirectFileWriter(file).reset(undefined, schema);
      const columns = schema.fields.join();
      for (const batch of batches) {
        // apache-arrow would end the file here without a word.
        if (batch.schema.fields.join() !== columns)
          throw new Error(`a batch does not have the columns of ${path}`);
        if (batch.numRows > 0) writer.write(batch);
      }
      writer.finish();
      const length = fstatSync(file).size - TAIL_BYTES;
      const seal = sealFor(file, length, readAt(file, length, 4).readInt32LE() + SEAL_BYTES);
      for (let at = 0; at < seal.length;) at += writeSync(file, seal, at, seal.length - at, length + at);
    },
    mode,
  );
}

export interface ArrowFile {
  schema: Schema;
  batches(): Iterable<RecordBatch>;
}

/** Checks and opens a file that `writeArrowFile` wrote. The descriptor must stay open while it is read. */
export function readArrowFile(file: number, path: string): ArrowFile {
  const status = fstatSync(file);
  const length = status.size - SEAL_BYTES - TAIL_BYTES;
  const seal =
    status.isFile() && length > HEAD_BYTES ? readAt(file, length, SEAL_BYTES + TAIL_BYTES) : undefined;
  if (!seal?.equals(sealFor(file, length, seal.readInt32LE(SEAL_BYTES)))) {
    throw new InputError(`${path} is damaged, or another program rewrote it: its checksum does not match`);
  }
  const open = () => RecordBatchReader.from(chunksOf(file, HEAD_BYTES, length)).open();
  return {
    schema: open().schema,
    *batches() {
      for (const batch of open()) if (batch.numRows > 0) yield batch;
    },
  };
}
