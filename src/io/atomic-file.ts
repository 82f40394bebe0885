// Files that are either whole or absent, even after a crash.
import { closeSync, fsyncSync, openSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { codeOf, messageOf } from '../support/errors.js';

export function writeError(path: string, cause: unknown): Error {
  return codeOf(cause) ? new Error(`cannot write ${path}: ${messageOf(cause)}`, { cause }) : (cause as Error);
}

function syncDirectory(path: string): void {
  const directory = openSync(path, 'r');
  try {
    fsyncSync(directory);
  } catch (error) {
    // Some network file systems cannot sync a directory.
    if (!['EINVAL', 'ENOTSUP', 'EBADF'].includes(codeOf(error) ?? '')) throw error;
  } finally {
    closeSync(directory);
  }
}

export const TEMPORARY_SUFFIX = '.partial';

/** Writes `content`, or lets it write to a descriptor, under a temporary name, and then renames. */
export function writeAtomically(path: string, content: string | Uint8Array | ((file: number) => void)): void {
  const temporary = path + TEMPORARY_SUFFIX;
  try {
    const file = openSync(temporary, 'w+');
    try {
      if (typeof content === 'function') content(file);
      else writeFileSync(file, content);
      fsyncSync(file);
      renameSync(temporary, path);
    } finally {
      closeSync(file);
      rmSync(temporary, { force: true });
    }
    syncDirectory(dirname(path));
  } catch (error) {
    throw writeError(path, error);
  }
}
