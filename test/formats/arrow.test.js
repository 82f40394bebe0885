// Set files as another reader sees them, and the states in a chain's file.
import { readFileSync } from 'node:fs';
import { tableFromIPC } from '@uwdata/flechette';
import * as arrow from 'apache-arrow';
import * as assert from 'uvu/assert';
import { CausalSet } from '../../dist/causal-set/causal-set.js';
import { readCausalSet, writeCausalSet } from '../../dist/index.js';
import { writeArrowFile } from '../../dist/io/arrow-file.js';
import { scratch } from '../helpers/cli.js';
import { suite } from '../helpers/suite.js';
import { assertRejects, relationsOf, saved, sphere } from './support.js';

const test = suite('Arrow files');
const TYPES = {
  sweep: new arrow.Int32(),
  beta: new arrow.Float64(),
  state: new arrow.List(new arrow.Field('item', new arrow.Float64())),
};

/** `rows` are [sweep, beta, state], and each is a batch of its own. */
function chainFile(description, rows, columns = Object.keys(TYPES)) {
  const metadata = new Map([
    ['causet', JSON.stringify({ format: 1, kind: 'chain', seed: 's', ...description })],
  ]);
  const schema = new arrow.Schema(
    columns.map((name) => new arrow.Field(name, TYPES[name], true)),
    metadata,
  );
  const batches = rows.map((row) => {
    const children = columns.map((name, k) => arrow.vectorFromArray([row[k]], TYPES[name]).data[0]);
    return new arrow.RecordBatch(
      schema,
      arrow.makeData({ type: new arrow.Struct(schema.fields), length: 1, children }),
    );
  });
  const path = scratch('chain-0.arrow');
  writeArrowFile(path, schema, batches);
  return path;
}

const ORDER = { parameters: { ensemble: '2d-order', n: 3, dim: 2 } };
const ROWS = [
  [2, 0.1, [0, 1, 2]],
  [4, 0.1, [1, 0, 2]],
  [6, 0.1, [2, 1, 0]],
];
const stateIn = async (path, options) => [...(await readCausalSet(path, options)).source.permutation];

test('another Arrow reader sees the columns and the description', async () => {
  const [points, links] = [scratch('a.arrow'), scratch('b.arrow')];
  await writeCausalSet(
    points,
    { geometry: sphere(2), n: 2, coordinates: Float64Array.of(1, 2, 3, 4) },
    { seed: 'x' },
  );
  await writeCausalSet(links, CausalSet.fromEdges(4, [0, 1, 1, 2, 0, 2]));
  const table = tableFromIPC(readFileSync(points));
  assert.equal(table.toArray(), [
    { eta: 1, theta: 2 },
    { eta: 3, theta: 4 },
  ]);
  const { format, kind, seed, geometry } = JSON.parse(table.schema.metadata.get('causet'));
  assert.equal([format, kind, seed, geometry], [1, 'set', 'x', sphere(2)]);
  assert.equal(tableFromIPC(readFileSync(links)).toArray(), [
    { from: 0, to: 1 },
    { from: 1, to: 2 },
  ]);
});

test("a chain gives its last state, or a chosen sweep's", async () => {
  const path = chainFile(ORDER, ROWS);
  assert.equal(await stateIn(path), [2, 1, 0]);
  assert.equal(await stateIn(path, { sweep: 4 }), [1, 0, 2]);
  assert.equal((await readCausalSet(path)).provenance, { seed: 's', ...ORDER, sweep: 6 });
  await assertRejects(readCausalSet(path, { sweep: 3 }), /sweep 3 was not logged; the nearest are 2 and 4/);
  await assertRejects(readCausalSet(path, { sweep: 9 }), /the nearest is 6/);
});

test("a ladder's replica must be chosen", async () => {
  const path = chainFile(ORDER, [
    [1, 0.1, [0, 1, 2]],
    [1, 1 / 3, [2, 0, 1]],
  ]);
  await assertRejects(readCausalSet(path), /beta = 0.1, 0.333333; choose one with --beta/);
  assert.equal(await stateIn(path, { beta: 0.333333 }), [2, 0, 1]);
  await assertRejects(readCausalSet(path, { beta: 0.2 }), /choose one/);
});

test('the other ensembles give points and links', async () => {
  const parameters = { ensemble: 'sprinkled', n: 2, dim: 2, spacetime: 'de-sitter-slab' };
  const points = await readCausalSet(
    chainFile({ parameters, geometry: sphere(2) }, [[1, 0, [0.4, 6.2, 0, 0.1]]]),
  );
  assert.equal([await relationsOf(points), points.spacetime], [['1<0'], 'de-sitter-slab']);
  const poset = await readCausalSet(
    chainFile({ parameters: { ensemble: 'poset', n: 4, dim: 3 } }, [[1, 0, [0, 1, 1, 3]]]),
  );
  assert.equal([await relationsOf(poset), poset.n, poset.dim], [['0<1', '0<3', '1<3'], 4, 3]);
});

test('a file without a state, damaged, newer or foreign is refused', async () => {
  const refused = (path, cause, options) => assertRejects(readCausalSet(path, options), cause);
  await refused(chainFile(ORDER, ROWS, ['sweep', 'beta']), /--record state/);
  await refused(chainFile(ORDER, []), /not logged a sweep/);
  await refused(chainFile(ORDER, [[1, 0, [0, 1]]]), /does not describe 3 elements/);
  await refused(chainFile({ ...ORDER, format: 3 }, ROWS), /format version 3/);
  await refused(chainFile({ kind: 'other' }, ROWS), /neither a causal set nor a chain/);
  await refused(chainFile(ORDER, ROWS), /of permutation, not of points/, { format: 'points' });
  const bytes = readFileSync(chainFile(ORDER, ROWS));
  await refused(saved(bytes.subarray(0, -20)), /its end is missing/);
  await refused(saved(bytes.with(500, bytes[500] ^ 1)), /damaged/);
  await refused(
    saved(arrow.tableToIPC(arrow.tableFromIPC(bytes), 'file')),
    /another program.*compressed Feather/,
  );
});

test.run();
