// What users stored with a release opens, whole, in every later one. The fixtures are never made again.
import { cpSync } from 'node:fs';
import * as assert from 'uvu/assert';
import { analyze, computeAction, readActionResults, resume, run, scan } from '../../dist/index.js';
import { chainsIn } from '../support/chain-files.js';
import { fixture, scratch } from '../support/cli.js';
import { suite } from '../support/suite.js';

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

test('a stored set gives its stored action', async () => {
  const stored = readActionResults(fixture('format-1/action.arrow'));
  for (const name of ['set.arrow', 'set.csv']) {
    const { action, samples } = await computeAction(fixture(`format-1/${name}`), { epsilon: 0.25 });
    assert.equal([action, samples[0].abundances], [stored.samples[0].action, stored.samples[0].abundances]);
  }
});

test.run();
