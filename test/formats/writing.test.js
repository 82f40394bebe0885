// Whatever is written reads back as the same set, and never replaces a file.
import { existsSync, mkdirSync, readFileSync, readdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import * as assert from 'uvu/assert';
import { CausalSet } from '../../dist/causal-set/causal-set.js';
import { readCausalSet, writeCausalSet } from '../../dist/index.js';
import { resolveOutput } from '../../dist/formats/output.js';
import { fixture, scratch } from '../helpers/cli.js';
import { suite } from '../helpers/suite.js';
import { assertRejects, flat, relationsOf, sphere } from './support.js';

const test = suite('writing files');
const chain = CausalSet.fromEdges(4, [2, 0, 0, 1]);

async function written(name, source, options) {
  const path = scratch(name);
  await writeCausalSet(path, source, options);
  return path;
}
const roundTrip = async (...what) => readCausalSet(await written(...what));
const dataOf = (path) => readFileSync(path, 'utf8').replace(/^(?:#|%|\/\/) causet.*\n/gm, '');
const check = (numRuns, ...property) => fc.assert(fc.asyncProperty(...property), { seed: 3, numRuns });

const permutations = fc.nat(9).chain((n) => fc.shuffledSubarray([...Array(n).keys()], { minLength: n }));
const orders = fc
  .tuple(permutations, fc.array(fc.tuple(fc.nat(8), fc.nat(8)), { maxLength: 30 }))
  .map(([names, pairs]) => {
    const edges = pairs.filter(([a, b]) => a < b && b < names.length).flat();
    return CausalSet.fromEdges(
      names.length,
      edges.map((end) => names[end]),
    );
  });
const AWKWARD = [
  '',
  ' ',
  'from',
  'to',
  'label',
  't',
  'x',
  'NaN',
  '1',
  '1.0',
  '01',
  '-1',
  '0',
  '# a',
  '%',
  '=1+1',
  "'a",
  '"',
  'a "b" c',
  'a,b',
  '1,5',
  'a;b',
  'a\tb',
  '1 2',
  'a # b',
  '\\pcauset{1}',
  '[1]',
  'a {}',
  '->',
  'e\u0301',
  '\u00e9',
  'Total',
  'sep=;',
  '\ufffd',
  '# causet: format=9',
];
const labelLists = fc.option(fc.shuffledSubarray(AWKWARD, { minLength: 9 }), { nil: undefined, freq: 3 });
const tables = fc.constantFrom('csv', 'tsv', 'txt');

test('any order comes back from each format of relations, with its labels', () =>
  check(
    120,
    orders,
    labelLists,
    tables,
    fc.constantFrom('links', 'relations', 'matrix', 'past-matrix', 'arrow'),
    async (source, all, table, form) => {
      const labels = all?.slice(0, source.n);
      const back = await roundTrip(form === 'arrow' ? 'a.arrow' : `a.${form}.${table}`, source, { labels });
      assert.is(back.n, source.n);
      assert.equal(await relationsOf(back), await relationsOf({ source, labels }));
      if (back.labels) assert.equal(back.labels.toSorted(), labels.toSorted());
      assert.equal(back.notes, []);
    },
  ));

test('points come back to the last bit, with their geometry', () => {
  const geometries = fc.constantFrom(flat(2), flat(4), sphere(2), sphere(3), sphere(4), {
    space: 'torus',
    dim: 3,
    period: Math.E,
  });
  const numbers = fc.array(
    fc.oneof(fc.double({ min: -1e6, max: 1e6, noNaN: true }), fc.constantFrom(-0, 0, 1, 2)),
    { maxLength: 18 },
  );
  return check(
    70,
    geometries,
    numbers,
    labelLists,
    fc.oneof(tables, fc.constant('arrow')),
    async (geometry, values, all, extension) => {
      const n = Math.floor(values.length / geometry.dim);
      const source = { geometry, n, coordinates: Float64Array.from(values.slice(0, n * geometry.dim)) };
      const labels = all?.slice(0, n);
      const back = await roundTrip(`a.${extension}`, source, { labels });
      assert.equal([back.source.geometry, back.n], [geometry, n]);
      assert.equal(Buffer.from(back.source.coordinates.buffer), Buffer.from(source.coordinates.buffer));
      if (n > 1) assert.equal(back.labels, labels);
    },
  );
});

test('permutations come back', async () => {
  const compare = async (values, extension) => {
    const back = await roundTrip(`a.${extension}`, { permutation: Int32Array.from(values) });
    assert.equal(back.source.permutation.join(), values.join());
  };
  await check(50, permutations, fc.oneof(tables, fc.constantFrom('tex', 'arrow')), compare);
  for (const extension of ['txt', 'tex', 'arrow']) await compare([...Array(70_000).keys()], extension);
});

test('provenance comes back from every format', async () => {
  const parameters = { kind: 'a, b', n: 3, text: '3', eta0: 0.1, list: [1, { a: null }] };
  const about = { seed: 'Zoë "1",\n=%', parameters, dim: 3, spacetime: 'minkowski-box' };
  for (const name of ['a.arrow', 'a.csv', 'a.tex', 'a.edges', 'a.matrix.csv']) {
    const { provenance, dim, spacetime } = await roundTrip(name, { permutation: [1, 0, 2] }, about);
    assert.equal({ ...provenance, dim, spacetime }, about, name);
  }
});

test('the files of format 1 stay readable', async () => {
  for (const extension of ['arrow', 'csv', 'links.txt', 'past-matrix.tsv']) {
    const result = await readCausalSet(fixture(`formats/format-1.${extension}`));
    // The two are related only across the torus's seam.
    assert.equal([result.n, await relationsOf(result), result.provenance.seed], [3, ['early<=late'], '1']);
  }
});

test('the text is what other programs expect', async () => {
  const points = { geometry: flat(2), n: 3, coordinates: Float64Array.of(2, 0, 0, 0.5, 0, 9) };
  assert.is(dataOf(await written('a.txt', chain)), '0 1\n2 0\n');
  assert.is(dataOf(await written('a.csv', chain, { edges: 'relations' })), 'from,to\n0,1\n2,0\n2,1\n');
  assert.is(dataOf(await written('a.csv', points)), 't,x\n2,0\n0,0.5\n0,9\n');
  assert.is(dataOf(await written('a.csv', points, { format: 'matrix' })), '0,0,0\n1,0,0\n0,0,0\n');
  assert.is(dataOf(await written('a.tsv', points, { matrix: 'past' })), '0\t1\t0\n0\t0\t0\n0\t0\t0\n');
  assert.is(dataOf(await written('a.tex', { permutation: [1, 0, 2] })), '\\pcauset{2,1,3}\n');
});

test('labels stay text in DOT and in a spreadsheet', async () => {
  const labels = ['=1+1', '@a', '"]; x [label="\\N', '&lt;'];
  const dot = dataOf(await written('a.dot', chain, { labels }));
  assert.ok(
    dot.includes(String.raw`2 [label="\"]; x [label=\"\\N"];`) &&
      dot.includes(String.raw`3 [label="&amp;lt;"];`),
  );
  assert.equal(dot.match(/\d -> \d/g), ['0 -> 1', '2 -> 0']);
  assert.equal(parse(dataOf(await written('a.csv', chain, { labels })))[1], ["'=1+1", "'@a"]);
});

test('a recorded geometry or direction is not overruled', async () => {
  const points = { geometry: sphere(2), n: 1, coordinates: Float64Array.of(0, 1) };
  for (const name of ['a.csv', 'a.arrow']) {
    await assertRejects(
      readCausalSet(await written(name, points), { geometry: flat }),
      /records .*sphere.*given has .*flat/,
    );
  }
  await assertRejects(readCausalSet(await written('a.matrix', chain), { matrix: 'past' }), /a future matrix/);
});

test('bad requests are refused before anything is written', async () => {
  const folder = scratch('folder');
  mkdirSync(folder);
  const refused = (name, options, cause, source = chain) =>
    assertRejects(writeCausalSet(join(folder, name), source, options), cause);
  await refused('a.xyz', {}, /cannot tell the format/);
  await refused('a.csv', { format: 'points' }, /has no coordinates/);
  await refused('a.tex', {}, /not given as a permutation/);
  await refused('a.dot', { edges: 'relations' }, /--edges is for an edge list/);
  await refused('a.csv', { labels: ['a', 'a', 'b', 'c'] }, /4 different texts/);
  await refused('a.csv', { labels: ['a\r', 'b', 'c', 'd'] }, /control character/);
  await refused('a.csv', {}, /appears twice/, { permutation: [0, 0] });
  await refused('a.csv', {}, /NaN/, { geometry: flat(2), n: 1, coordinates: Float64Array.of(0, NaN) });
  await refused('a.csv', {}, /source must be/, null);
  await refused('absent/a.csv', {}, /there is no folder/);
  assert.is(resolveOutput(join(folder, 'a.csv'), 'points').format, 'points');
  assert.equal(readdirSync(folder), []);
});

test('no file is replaced, and an interrupted one leaves nothing', async () => {
  const folder = scratch('folder');
  mkdirSync(folder);
  const path = join(folder, 'a.matrix.csv');
  const large = { permutation: Int32Array.from({ length: 600 }, (_, k) => k) };

  const controller = new AbortController();
  const aborted = writeCausalSet(path, large, { signal: controller.signal });
  setImmediate(() => controller.abort());
  assert.is(await aborted.catch((error) => error.name), 'AbortError');
  assert.equal(readdirSync(folder), []);

  const overtaken = writeCausalSet(path, large);
  writeFileSync(path, 'mine');
  await assertRejects(overtaken, /exists/);
  assert.throws(() => resolveOutput(path, 'relations'), /exists/);
  assert.equal([readFileSync(path, 'utf8'), readdirSync(folder)], ['mine', ['a.matrix.csv']]);

  symlinkSync(join(folder, 'target'), join(folder, 'link.csv'));
  await assertRejects(writeCausalSet(join(folder, 'link.csv'), chain), /exists/);
  assert.not(existsSync(join(folder, 'target')));
});

test.run();
