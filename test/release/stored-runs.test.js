// What users stored with a release opens, whole, in every later one. The fixtures are never made again.
import { createHash } from 'node:crypto';
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pick } from 'es-toolkit/object';
import * as assert from 'uvu/assert';
import { analyze, computeAction, readActionResults, resume, sampleAction, scan } from '../../dist/index.js';
import { chainsIn } from '../helpers/chain-files.js';
import { fixture, mcmcJson, scratch } from '../helpers/cli.js';
import { suite } from '../helpers/suite.js';

const test = suite('files of each format');
const digestOf = (dir) => createHash('sha256').update(chainsIn(dir)).digest('hex');

/**
 * The rows after the warm-up that each folder holds, and the SHA-256 of those that its release extends it to. The
 * killed run has an Arrow file, and a journal that ends in the middle of a sweep, with a torn frame.
 */
const STUDIES = {
  'killed-run': [30, '991f29a06a6e04a58ea8aea81e33eac21664d5a47c0709cd07996689dd1f3d3e'],
  'sprinkled-run': [10, '071c08e77648a2c522e1e047943ee62290fb7d6e099273ec42aeac46aa0fca6d'],
  'poset-run': [10, '18fb380cbd02d310017edac1383cd9c55c9b2a8790789a051dc885d8f0dedf99'],
  'multicanonical-scan': [10, '9903af94f8ef68d20772a59223566f87f00eb623a68c417eab9558a1a3927a4f'],
  'tempering-scan': [10, 'c06ff809f99d3b6a95046b1af6e3d4644a32249efc6986b114b2eb78f7e68cd9'],
};

for (const [name, [rows, digest]] of Object.entries(STUDIES)) {
  test(`${name} opens, and is extended as its own release would`, async () => {
    const dir = scratch();
    cpSync(fixture(`format-1/${name}`), dir, { recursive: true });
    assert.is((await analyze(dir, { cut: 0 })).chains[0].rows, rows);
    await resume(dir, { sweeps: 600, threads: 1 });
    assert.is(digestOf(dir), digest);
  });
}

/** The SHA-256 of the rows that the release of format 1 ended with. */
const released = JSON.parse(readFileSync(fixture('format-1/begun/rows.json')));

// Each was stopped in the warm-up of its first chain, so its other chains have not begun.
for (const [name, digest] of Object.entries(released.studies)) {
  test(`${name} resumes to the rows that its own release would have given`, async () => {
    const dir = scratch();
    cpSync(fixture(`format-1/begun/${name}`), dir, { recursive: true });
    await resume(dir, { threads: 1 });
    assert.is(digestOf(dir), digest);
  });
}

test('a shard joins the scan that an earlier release began, and keeps its moves', async () => {
  const [name, dir] = ['2d-order-tempering', scratch()];
  cpSync(fixture(`format-1/begun/${name}`), dir, { recursive: true });
  const { parameters } = JSON.parse(readFileSync(join(dir, 'scan.json')));
  const asked = pick(parameters, [
    'n',
    'epsilon',
    'beta',
    'method',
    'chains',
    'sweeps',
    'warmup',
    'thin',
    'record',
  ]);
  await scan({ ...asked, shard: '0/1', out: dir, threads: 1 });
  assert.is(digestOf(dir), released.studies[name]);
});

for (const [name, digest] of Object.entries(JSON.parse(readFileSync(fixture('format-2/rows.json'))))) {
  test(`${name} of format 2 opens, and is extended as its own release would`, async () => {
    const dir = scratch();
    cpSync(fixture(`format-2/${name}`), dir, { recursive: true });
    assert.ok((await analyze(dir)).chains.length > 0);
    await resume(dir, { sweeps: 600, threads: 1 });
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
