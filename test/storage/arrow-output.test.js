import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tableFromIPC } from '@uwdata/flechette';
import * as assert from 'uvu/assert';
import { MarkovChain, run } from '../../dist/index.js';
import { chainsIn, tableOf } from '../helpers/chain-files.js';
import { scratch } from '../helpers/cli.js';
import { collect } from '../helpers/harness.js';
import { suite } from '../helpers/suite.js';

const polars = createRequire(import.meta.url)('nodejs-polars');
const test = suite('Arrow output');
// More rows than one batch holds.
const options = { beta: 0.2, n: 7, warmup: 13, sweeps: 9000, seed: 'arrow', record: ['abundances', 'state'] };
const plain = (rows) =>
  JSON.stringify(rows, [
    ...'sweep warmup beta action acceptance relations ordering_fraction links height dimension abundances state'.split(
      ' ',
    ),
  ]);
const withLists = (row) => ({
  ...row,
  sweep: Number(row.sweep),
  abundances: [...row.abundances],
  state: [...row.state],
});

test('flechette and polars read the rows that the stream emits', async () => {
  const { out } = await run({ ...options, chains: 2, out: scratch() });
  const expected = plain((await collect(new MarkovChain({ ...options, index: 1 }).samples())).map(withLists));
  const bytes = readFileSync(`${out}/chain-1.arrow`);
  assert.ok(plain(tableFromIPC(bytes).toArray().map(withLists)) === expected, 'flechette');
  assert.ok(plain(polars.readIPC(bytes).toRecords().map(withLists)) === expected, 'polars');
  // The format says that a file is the magic, a whole stream, and a footer.
  assert.is(polars.readIPCStream(bytes.subarray(8)).shape.height, 9013);
});

test('the metadata and run.json hold the parameters, the seed, the convention and the format', async () => {
  const { out } = await run({
    beta: 0.25,
    n: 6,
    convention: 'surya',
    sweeps: 10,
    seed: 'é "x"',
    out: scratch(),
  });
  const { metadata } = tableOf(`${out}/chain-0.arrow`).schema;
  for (const stored of [metadata.get('causet'), readFileSync(`${out}/run.json`, 'utf8')]) {
    const { format, seed, convention, parameters } = JSON.parse(stored);
    assert.equal([format, seed, convention], [2, 'é "x"', 'surya']);
    const { beta, n, epsilon, warmup, sweeps, stepsPerSweep, thin, start } = parameters;
    assert.equal(
      [beta, n, epsilon, warmup, sweeps, stepsPerSweep, thin, start],
      [0.25, 6, 0.12, 1000, 10, 15, 1, 'random'],
    );
  }
  assert.is(metadata.get('convention'), 'surya');
});

test('files of different runs concatenate', async () => {
  const frames = [];
  for (const n of [2, 300]) {
    const { out } = await run({ ...options, n, warmup: 0, sweeps: 3, stepsPerSweep: 5, out: scratch() });
    frames.push(polars.readIPC(readFileSync(`${out}/chain-0.arrow`)));
  }
  assert.is(polars.concat(frames).shape.height, 6);
});

test('the thread count changes no row', async () => {
  const [one, three] = await Promise.all(
    [1, 3].map((threads) => run({ ...options, sweeps: 300, chains: 4, threads, out: scratch() })),
  );
  assert.is(chainsIn(one.out), chainsIn(three.out));
  assert.equal(one.observables, three.observables);
});

test.run();
