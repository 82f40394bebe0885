// Files that other programs write: Debian's scientific Python, and Polars for Feather and Parquet.
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import * as assert from 'uvu/assert';
import { countIntervals } from '../../../dist/causal-set/count.js';
import { scratch } from '../../helpers/cli.js';

const PYTHON = '/usr/bin/python3';
const FIND =
  'import importlib.util as u; assert all(map(u.find_spec, "numpy scipy pandas networkx h5py".split()))';

export const missing =
  spawnSync(PYTHON, ['-c', FIND]).status === 0
    ? undefined
    : 'python3-numpy, -scipy, -pandas, -networkx and -h5py';

/** Runs Python code that writes to `path`. */
export function fromPython(code) {
  const path = scratch('file');
  execFileSync(PYTHON, ['-c', `import sys, numpy as np; path = sys.argv[1]\n${code}`, path]);
  return path;
}

export function writtenSets(seed, rounds) {
  const dir = scratch();
  mkdirSync(dir);
  execFileSync(PYTHON, [
    '-W',
    'ignore',
    fileURLToPath(new URL('write_sets.py', import.meta.url)),
    dir,
    seed,
    rounds,
  ]);
  return JSON.parse(readFileSync(join(dir, 'cases.json'))).map((entry) => ({
    ...entry,
    path: join(dir, entry.file),
  }));
}

export async function assertAbundances(result, { n, abundances }, what) {
  assert.equal([result.n, [...(await countIntervals(result.source, { threads: 1 }))]], [n, abundances], what);
}
