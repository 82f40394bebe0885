// File locks. The operating system drops them when their holder dies, so there is never a stale one.
import { closeSync, fstatSync, openSync, rmSync, statSync } from 'node:fs';
import { addon } from '../native/addon.js';
import { messageOf } from '../support/errors.js';
import { writeError } from './atomic-file.js';
import { claim, type Share } from './claim.js';

export type Unlock = () => void;

interface LockBinding {
  tryLock(descriptor: number, shared: boolean): boolean;
}

/** Locked until it is closed. Undefined if another holder has it. */
function openLocked(path: string, shared: boolean): number | undefined {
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

/** Locks an empty file beside `path`, as CIFS lets no other descriptor read a locked file. Undefined if it is taken. */
export function lockBeside(path: string): Unlock | undefined {
  const lockPath = `${path}.lock`;
  const lock = openLocked(lockPath, false);
  if (lock === undefined) return undefined;
  return () => {
    // Removed while it is still locked, unless the name was a file of the user's.
    if (fstatSync(lock).size === 0) rmSync(lockPath, { force: true });
    closeSync(lock);
  };
}

/** Locks a file that stays. Those who give a `share` hold it together. */
export function lockFile(path: string, share?: Share): Unlock | undefined {
  const lock = openLocked(path, share !== undefined);
  return lock === undefined ? undefined : () => closeSync(lock);
}

/** Adds a claim to a lock, for file systems on which a lock binds one node only. */
export function withClaim(unlock: Unlock | undefined, path: string, share?: Share): Unlock | undefined {
  let release: Unlock | undefined;
  try {
    release = unlock && claim(path, share);
  } finally {
    if (!release) unlock?.();
  }
  return (
    release &&
    (() => {
      release();
      unlock!();
    })
  );
}
