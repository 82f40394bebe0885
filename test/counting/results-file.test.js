import { readFileSync, writeFileSync } from 'node:fs';
import { tableFromIPC } from '@uwdata/flechette';
import * as assert from 'uvu/assert';
import { writeActionResults } from '../../dist/counting/records/results-file.js';
import { collectResults } from '../../dist/counting/records/results.js';
import { computeAction, generate, readActionResults, sampleAction } from '../../dist/index.js';
import { fixture, scratch } from '../helpers/cli.js';
import { suite } from '../helpers/suite.js';

const test = suite('results file');
const plain = (value) => JSON.parse(JSON.stringify(value));

test('another Arrow reader finds a row for each size, sample and epsilon', async () => {
  const out = scratch('results.arrow');
  const epsilon = [0.1, 0.5];
  const { samples, seed } = await sampleAction({ density: [2, 80], samples: 3, epsilon, out });
  const table = tableFromIPC(readFileSync(out));
  const rows = table.toArray().map((row) => ({ ...row, abundances: Array.from(row.abundances) }));
  const rowsOf = ({ actions, expected_actions, ...sample }) =>
    actions.map((action, k) => ({
      ...sample,
      action,
      epsilon: epsilon[k],
      expected_action: expected_actions[k],
    }));
  assert.is(rows.length, 12);
  assert.equal(rows, samples.flatMap(rowsOf));
  const about = JSON.parse(table.schema.metadata.get('causet'));
  assert.equal(
    [about.seed, about.convention, about.format, about.parameters.density],
    [seed, 'bd', 1, [2, 80]],
  );
});

test('results read back as they were returned', async () => {
  const runs = [
    (out) =>
      sampleAction({ spacetime: 'minkowski-box', dim: 3, n: [30, 9], epsilon: [0.2, 1], samples: 2, out }),
    (out) => sampleAction({ density: 50, samples: 4, convention: 'surya', out }),
    (out) => computeAction(fixture('samples/order.tex'), { out }),
  ];
  for (const run of runs) {
    const out = scratch('results.arrow');
    const results = await run(out);
    assert.equal(readActionResults(out), plain(results));
  }
});

test('long lists span several batches, and counts above 2^32 stay exact', async () => {
  const { samples, ...run } = await sampleAction({ n: 5, samples: 3 });
  const abundances = new Array(600_000).fill(1).fill(2 ** 40 + 1, 0, 1);
  const out = scratch('results.arrow');
  writeActionResults(
    out,
    collectResults(
      run,
      samples.map((s) => ({ ...s, abundances, relations: 2 ** 41 + 1 })),
    ),
  );
  const last = readActionResults(out).samples[2];
  assert.equal(
    [last.relations, last.abundances.length, last.abundances[0]],
    [2 ** 41 + 1, 600_000, 2 ** 40 + 1],
  );
});

test('other files are refused', async () => {
  const [set, cut] = [scratch('set.arrow'), scratch('cut.arrow')];
  await generate({ n: 5, out: set });
  assert.throws(() => readActionResults(set), /mcmc action did not write it/);
  await sampleAction({ n: 5, out: cut });
  writeFileSync(cut, readFileSync(cut).subarray(0, -20));
  assert.throws(
    () => readActionResults(cut),
    (error) => error.name === 'InputError',
  );
});

test.run();
