// Creates a file piece by piece. It appears whole or not at all, and never in place of another.
import {
  accessSync,
  closeSync,
  constants,
  fsyncSync,
  linkSync,
  lstatSync,
  openSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname } from 'node:path';
import { TEMPORARY_SUFFIX, writeError } from './atomic-file.js';
import { InputError, codeOf, messageOf } from '../support/errors.js';
import { forEachPaced } from '../support/pace.js';

const BUFFER_LENGTH = 1 << 16;

const exists = (path: string) => new InputError(`${path} exists; choose another name, or delete it first`);

export function checkNewFile(path: string): void {
  const folder = dirname(path);
  try {
    if (lstatSync(path, { throwIfNoEntry: false })) throw exists(path);
    if (!statSync(folder, { throwIfNoEntry: false }) || path.endsWith('/')) {
      throw new InputError(`cannot write ${path}: there is no folder ${path.endsWith('/') ? path : folder}`);
    }
    accessSync(folder, constants.W_OK);
  } catch (error) {
    throw error instanceof InputError ? error : new InputError(`cannot write ${path}: ${messageOf(error)}`);
  }
}

/** Unlike a rename, a link fails if the name was taken meanwhile. */
function publish(temporary: string, path: string): void {
  try {
    linkSync(temporary, path);
  } catch (error) {
    if (codeOf(error) === 'EEXIST') throw exists(path);
    // Some file systems have no hard links.
    checkNewFile(path);
    renameSync(temporary, path);
  }
}

let filesBegun = 0;

/** `write` creates the file under the temporary name it is given. */
export async function createFile(
  path: string,
  write: (temporary: string) => void | Promise<void>,
): Promise<void> {
  const temporary = `${path}.${process.pid}-${filesBegun++}${TEMPORARY_SUFFIX}`;
  try {
    await write(temporary);
    publish(temporary, path);
  } catch (error) {
    // An abort has a code too, but is no failure to write.
    throw error instanceof Error && 'syscall' in error ? writeError(path, error) : error;
  } finally {
    rmSync(temporary, { force: true });
  }
}

export async function writePieces(
  path: string,
  pieces: Iterable<string | Uint8Array>,
  signal?: AbortSignal,
): Promise<void> {
  const file = openSync(path, 'wx');
  try {
    let text = '';
    await forEachPaced(pieces, signal, (piece) => {
      if (typeof piece === 'string') text += piece;
      if (typeof piece !== 'string' || text.length >= BUFFER_LENGTH) {
        writeFileSync(file, text);
        text = '';
      }
      if (typeof piece !== 'string') writeFileSync(file, piece);
      return piece.length;
    });
    writeFileSync(file, text);
    fsyncSync(file);
  } finally {
    closeSync(file);
  }
}
