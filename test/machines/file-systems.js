// Preloaded with --import, this makes the local disk behave as the file system that CAUSET_TEST_FS names.
import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import os from 'node:os';
import { addon } from '../../dist/native/addon.js';

const binding = addon();

if (process.env.CAUSET_TEST_FS === 'cifs') {
  // A lock is mandatory: other descriptors of the file cannot read.
  const holders = new Map();
  const [{ tryLock }, { readSync, closeSync }] = [binding, fs];
  binding.tryLock = (file, shared) =>
    tryLock(file, shared) && Boolean(holders.set(file, fs.fstatSync(file).ino));
  fs.closeSync = (file) => {
    holders.delete(file);
    closeSync(file);
  };
  fs.readSync = (file, ...rest) => {
    if (holders.has(file) || ![...holders.values()].includes(fs.fstatSync(file).ino))
      return readSync(file, ...rest);
    throw Object.assign(new Error('EACCES: permission denied, read'), { code: 'EACCES', syscall: 'read' });
  };
} else {
  // Each process is alone on its node, where every flock succeeds.
  binding.tryLock = () => true;
  if (process.env.CAUSET_TEST_FS === 'other-node') os.hostname = () => `node-${process.pid}`;
}
syncBuiltinESMExports();
