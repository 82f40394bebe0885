// File locks. The operating system drops them when their holder dies, so there is never a stale one.
import { closeSync, fstatSync, openSync, statSync } from 'node:fs';
import { addon } from '../native/addon.js';
import { messageOf } from '../support/errors.js';
import { writeError } from './atomic-file.js';

interface LockBinding {
  tryLock(descriptor: number, shared: boolean): boolean;
}

/** Opens a file for appending and locks it until it is closed. Undefined if another holder has it. */
export function openLocked(path: string, shared = false): number | undefined {
  const binding = addon<LockBinding>();
  for (;;) {
    let file: number;
    try {
      file = openSync(path, 'a+');
    } catch (error) {
      throw writeError(path, error);
    }
    let locked = false;
    try {
      if (!binding.tryLock(file, shared)) return undefined;
      // The last holder may have removed the file between our opening and locking it.
      locked = statSync(path, { throwIfNoEntry: false })?.ino === fstatSync(file).ino;
      if (locked) return file;
    } catch (error) {
      const advice = 'use a file system that supports flock';
      throw new Error(`cannot lock ${path} (${messageOf(error)}): ${advice}`, { cause: error });
    } finally {
      if (!locked) closeSync(file);
    }
  }
}
