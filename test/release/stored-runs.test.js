// What users stored with a release opens, whole, in every later one. The fixtures are never made again.
import { createHash } from 'node:crypto';
import { cpSync, readFileSync } from 'node:fs';
import * as assert from 'uvu/assert';
import {
  analyze,
  computeAction,
  readActionResults,
  resume,
  run,
  sampleAction,
  scan,
} from '../../dist/index.js';
import { chainsIn } from '../helpers/chain-files.js';
import { fixture, mcmcJson, scratch } from '../helpers/cli.js';
import { suite } from '../helpers/suite.js';

const test = suite('files of format 1');
const base = { n: 8, epsilon: 0.5, seed: 'format-1', threads: 1 };
const scanBase = { ...base, beta: [0.2, 0.8, 1.4], chains: 1, warmup: 400, thin: 20 };

/**
 * Each folder's options, and the rows after the warm-up that it holds. The killed run has an Arrow file, and a
 * journal that ends in the middle of a sweep, with a torn frame.
 */
const STUDIES = {
  'killed-run': [run, { ...base, beta: 0.5, warmup: 10, record: ['abundances', 'state'] }, 30],
  'sprinkled-run': [
    run,
    { ...base, ensemble: 'sprinkled', spacetime: 'de-sitter-slab', dim: 3, beta: 0.2, warmup: 10 },
    10,
  ],
  'poset-run': [run, { ...base, ensemble: 'poset', beta: 0.2, warmup: 10 }, 10],
  'multicanonical-scan': [scan, scanBase, 10],
  'tempering-scan': [scan, { ...scanBase, method: 'tempering' }, 10],
};

for (const [name, [start, options, rows]] of Object.entries(STUDIES)) {
  test(`${name} opens, and resumes to the rows of an uninterrupted one`, async () => {
    const dir = scratch();
    cpSync(fixture(`format-1/${name}`), dir, { recursive: true });
    assert.is((await analyze(dir, { cut: 0 })).chains[0].rows, rows);
    await resume(dir, { sweeps: 600, threads: 1 });
    assert.ok(chainsIn(dir) === chainsIn((await start({ ...options, sweeps: 600, out: scratch() })).out));
  });
}

/** The SHA-256 of the rows that the release of format 1 ended with. */
const released = JSON.parse(readFileSync(fixture('format-1/begun/rows.json')));
const digestOf = (dir) => createHash('sha256').update(chainsIn(dir)).digest('hex');

// Each was stopped in the warm-up of its first chain, so its other chains have not begun.
for (const [name, digest] of Object.entries(released.studies)) {
  test(`${name} resumes to the rows that its own release would have given`, async () => {
    const dir = scratch();
    cpSync(fixture(`format-1/begun/${name}`), dir, { recursive: true });
    await resume(dir, { threads: 1 });
    assert.is(digestOf(dir), digest);
  });
}

test('a run with a seed keeps its rows', () => {
  for (const [flags, digest] of Object.entries(released.runs)) {
    assert.is(digestOf(mcmcJson('run', flags, '--out', [scratch()]).out), digest, flags);
  }
});

test('a half-counted set is counted to its end', async () => {
  const [checkpoint, notes] = [scratch(), []];
  cpSync(fixture('format-1/half-counted.checkpoint'), checkpoint);
  const sets = { dim: 4, n: 33_000, epsilon: 0.1, seed: 'released' };
  const resumed = await sampleAction({ ...sets, checkpoint, onNote: (line) => notes.push(line) });
  assert.match(notes.join(), 'going on from');
  assert.equal(resumed.samples, (await sampleAction(sets)).samples);
});

test('a stored set gives its stored action', async () => {
  const stored = readActionResults(fixture('format-1/action.arrow'));
  for (const name of ['set.arrow', 'set.csv']) {
    const { action, samples } = await computeAction(fixture(`format-1/${name}`), { epsilon: 0.25 });
    assert.equal([action, samples[0].abundances], [stored.samples[0].action, stored.samples[0].abundances]);
  }
});

test.run();
