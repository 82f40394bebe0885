// Files that other programs write: scientific Python's.
import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import * as assert from 'uvu/assert';
import { scratch } from '../../helpers/cli.js';
import { missingPython, python } from '../../helpers/python.js';
import { abundancesOf } from '../support.js';

export const missing = missingPython(...'numpy scipy pandas networkx h5py pyarrow'.split(' '));

/** Runs Python code that writes to `path`. */
export function fromPython(code) {
  const path = scratch('file');
  execFileSync(python, ['-c', `import sys, numpy as np; path = sys.argv[1]\n${code}`, path]);
  return path;
}

/** Runs a script of this folder, which writes files and lists them in cases.json. */
export function writtenBy(script, ...words) {
  const dir = scratch();
  mkdirSync(dir);
  execFileSync(python, ['-W', 'ignore', fileURLToPath(new URL(script, import.meta.url)), dir, ...words]);
  return JSON.parse(readFileSync(join(dir, 'cases.json'))).map((entry) => ({
    ...entry,
    path: join(dir, entry.file),
  }));
}

export async function assertAbundances(result, { n, abundances }, what) {
  assert.equal([result.n, await abundancesOf(result)], [n, abundances], what);
}
