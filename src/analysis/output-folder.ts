// A folder of derived files, which never replaces a file unasked.
import { existsSync, mkdirSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { writeAtomically } from '../storage/atomic-file.js';
import { InputError, messageOf } from '../support/errors.js';

/** Refuses a folder in which one of `names` is taken. Call it before the work, too. */
export function checkOutputFolder(folder: string, names: readonly string[], force: boolean): void {
  if (existsSync(folder) && !statSync(folder).isDirectory())
    throw new InputError(`${folder} is not a folder`);
  const taken = names.map((name) => join(folder, name)).find((path) => existsSync(path));
  if (taken && !force)
    throw new InputError(`${taken} exists; choose another --out, or replace it with --force`);
}

/** Writes the files and returns their paths. A name without content is removed, lest an old result pass for new. */
export function writeOutputFolder(
  folder: string,
  files: ReadonlyMap<string, string | Uint8Array | undefined>,
  force: boolean,
): string[] {
  checkOutputFolder(folder, [...files.keys()], force);
  try {
    mkdirSync(folder, { recursive: true });
  } catch (error) {
    throw new InputError(`cannot create ${folder}: ${messageOf(error)}`);
  }
  const written: string[] = [];
  for (const [name, content] of files) {
    const path = join(folder, name);
    if (content === undefined) {
      rmSync(path, { force: true });
    } else {
      writeAtomically(path, content);
      written.push(path);
    }
  }
  return written;
}
