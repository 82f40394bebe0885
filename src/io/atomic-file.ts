// Files that are either whole or absent, even after a crash, and the folders for them.
import { randomBytes } from 'node:crypto';
import * as fs from 'node:fs';
import { dirname } from 'node:path';
import { InputError, WriteError, codeOf, messageOf } from '../support/errors.js';

export function writeError(path: string, cause: unknown): Error {
  // An abort has a code too, but is no failure to write.
  const failed = cause instanceof Error && 'syscall' in cause;
  return failed ? new WriteError(`cannot write ${path}: ${cause.message}`, { cause }) : (cause as Error);
}

export function makeFolder(dir: string): void {
  try {
    fs.mkdirSync(dir, { recursive: true });
  } catch (error) {
    if (['ENOSPC', 'EDQUOT', 'EIO'].includes(codeOf(error) ?? '')) throw writeError(dir, error);
    throw new InputError(`${dir} cannot be a folder: ${messageOf(error)}`);
  }
}

const exists = (path: string) => new InputError(`${path} exists; choose another name, or delete it first`);

export function checkNewFile(path: string): void {
  const folder = dirname(path);
  try {
    if (fs.lstatSync(path, { throwIfNoEntry: false })) throw exists(path);
    if (!fs.statSync(folder, { throwIfNoEntry: false }) || path.endsWith('/')) {
      throw new InputError(`cannot write ${path}: there is no folder ${path.endsWith('/') ? path : folder}`);
    }
    fs.accessSync(folder, fs.constants.W_OK);
  } catch (error) {
    throw error instanceof InputError ? error : new InputError(`cannot write ${path}: ${messageOf(error)}`);
  }
}

/** Unlike a rename, a link fails if the name was taken meanwhile. */
function linkAsNew(temporary: string, path: string): void {
  try {
    fs.linkSync(temporary, path);
  } catch (error) {
    if (codeOf(error) === 'EEXIST') throw exists(path);
    // Some file systems have no hard links.
    checkNewFile(path);
    fs.renameSync(temporary, path);
  }
}

function syncFolder(path: string): void {
  const folder = fs.openSync(path, 'r');
  try {
    fs.fsyncSync(folder);
  } catch (error) {
    // Some network file systems cannot sync a folder.
    if (!['EINVAL', 'ENOTSUP', 'EBADF'].includes(codeOf(error) ?? '')) throw error;
  } finally {
    fs.closeSync(folder);
  }
}

/**
 * A `new` file never takes the place of another. A `shared` one may be replaced by several processes at once. A `brief`
 * one is quickly made again, so a power cut may lose it.
 */
export type WriteMode = 'replace' | 'new' | 'shared' | 'brief';

/** Lets `write`, which may be asynchronous, fill a temporary file, and then gives that its name. */
export function writeAtomically<Done extends void | Promise<void>>(
  path: string,
  write: (file: number) => Done,
  mode: WriteMode = 'replace',
): Done {
  // Whoever replaces a file owns it, and with a fixed name also replaces what a crash left.
  const temporary = `${path}${mode === 'replace' || mode === 'brief' ? '' : `.${randomBytes(6).toString('hex')}`}.partial`;
  let file: number | undefined;
  const close = () => {
    if (file !== undefined) fs.closeSync(file);
    fs.rmSync(temporary, { force: true });
  };
  const publish = () => {
    fs.fsyncSync(file!);
    (mode === 'new' ? linkAsNew : fs.renameSync)(temporary, path);
    if (mode !== 'brief') syncFolder(dirname(path));
  };
  const fail = (error: unknown): never => {
    throw writeError(path, error);
  };
  let written: Done | undefined;
  try {
    written = write((file = fs.openSync(temporary, 'w+')));
    return (written ? written.then(publish).catch(fail).finally(close) : publish()) as Done;
  } catch (error) {
    return fail(error);
  } finally {
    if (!written && file !== undefined) close();
  }
}

export const replaceFile = (path: string, content: string | Uint8Array): void =>
  writeAtomically(path, (file) => fs.writeFileSync(file, content));
