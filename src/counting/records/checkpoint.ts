// The work that `mcmc action` has done, and the file that keeps it: a title line, a CRC-32, and the
// content in V8's serialisation, which later versions of Node also read.
import { closeSync, fstatSync, readFileSync } from 'node:fs';
import { deserialize, serialize } from 'node:v8';
import { crc32 } from 'node:zlib';
import { omit } from 'es-toolkit/object';
import { checkNewFile, replaceFile } from '../../io/atomic-file.js';
import { openIfPresent, readAt } from '../../io/file-bytes.js';
import { FileFormat } from '../../io/file-format.js';
import { lockBeside, withClaim, type Unlock } from '../../io/lock.js';
import { InputError, withAdvice } from '../../support/errors.js';

export interface CountedSet {
  n: number;
  abundances: number[];
}

/** A set that is partly counted. Nothing here depends on the ranks, the threads or the regime. */
export interface Ledger {
  /** Of the set, and of the way it is divided. */
  fingerprint: string;
  /** For each unit in which intervals start, the number of units in which they have been ended. */
  reached: Uint32Array;
  abundances: Float64Array;
}

export interface SavedCount {
  /** Says which sets these are. */
  identity: string;
  seed: string | null;
  /** Both are by the number of the set. */
  counted: Map<number, CountedSet>;
  begun: Map<number, Ledger>;
}

const CHECKPOINT_FORMAT = new FileFormat();
const TITLE = Buffer.from('causet-mcmc action checkpoint\n');
const HEAD_BYTES = TITLE.length + 4;

export function writeCheckpoint(path: string, checkpoint: SavedCount): void {
  const content = serialize({ ...checkpoint, format: CHECKPOINT_FORMAT.version });
  const bytes = Buffer.concat([TITLE, Buffer.alloc(4), content]);
  bytes.writeUInt32LE(crc32(content), TITLE.length);
  try {
    replaceFile(path, bytes);
  } catch (error) {
    throw withAdvice(error, 'once that is mended, the same command goes on from the last checkpoint');
  }
}

/** Undefined if there is no such file, and one can be made. */
export function readCheckpoint(path: string): SavedCount | undefined {
  const foreign = new InputError(`${path} exists, and is no checkpoint of an action: choose another name`);
  const file = openIfPresent(path);
  if (file === undefined) return void checkNewFile(path);
  try {
    if (!fstatSync(file).isFile() || !TITLE.equals(readAt(file, 0, TITLE.length))) throw foreign;
    const bytes = readFileSync(file);
    const content = bytes.subarray(HEAD_BYTES);
    if (content.length === 0 || crc32(content) !== bytes.readUInt32LE(TITLE.length)) {
      throw new InputError(`${path} is damaged: delete it to count from the start`);
    }
    return omit(
      CHECKPOINT_FORMAT.upgrade<SavedCount & { format: number }>(deserialize(content) as object, path),
      ['format'],
    );
  } finally {
    closeSync(file);
  }
}

export function lockCheckpoint(path: string): Unlock {
  const unlock = withClaim(lockBeside(path), `${path}.lock`);
  if (!unlock) throw new InputError(`${path} is in use: another process is writing it`);
  return unlock;
}
