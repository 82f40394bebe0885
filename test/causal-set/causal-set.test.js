import fc from 'fast-check';
import * as assert from 'uvu/assert';
import { CausalSet, CycleError } from '../../dist/causal-set/index.js';
import { suite } from '../helpers/suite.js';
import { abundancesOf, assertFails, pointSet, range } from './model.js';

const test = suite('CausalSet');
const settings = { seed: 1, numRuns: 25 };
const permutations = fc
  .constantFrom(1, 2, 7, 31, 32, 33, 64, 65, 70)
  .chain((n) => fc.shuffledSubarray(range(n), { minLength: n }));

function assertIsOrder(set, precedes) {
  const elements = range(set.n);
  const future = (i) => elements.filter((j) => precedes(i, j));
  const past = (j) => elements.filter((i) => precedes(i, j));
  const between = (i, j) => future(i).filter((k) => precedes(k, j));
  const pairs = elements.flatMap((i) => future(i).map((j) => [i, j]));
  const same = (actual, expected) => assert.is(actual.join(), expected.join());
  const listOf = ({ offsets, indices }, i) => indices.subarray(offsets[i], offsets[i + 1]);

  const [pasts, futures] = [set.pastLists(), set.futureLists()];
  for (const i of elements) {
    same(set.past(i), past(i));
    same(set.future(i), future(i));
    same(listOf(pasts, i), past(i));
    same(listOf(futures, i), future(i));
    same(
      elements.filter((j) => set.precedes(i, j)),
      future(i),
    );
    for (const j of elements) same(set.interval(i, j), between(i, j));
  }
  same(set.relations(), pairs);
  same(
    set.links(),
    pairs.filter(([i, j]) => between(i, j).length === 0),
  );
  assert.is(set.relationCount(), pairs.length);
  assert.equal(set.abundances(), abundancesOf(set.n, precedes));

  // Wrong if an element comes before any of its past.
  const levels = [];
  for (const j of set.linearExtension()) levels[j] = 1 + Math.max(0, ...past(j).map((i) => levels[i]));
  assert.is(set.height(), Math.max(0, ...levels));
}

test('a permutation gives its 2D order', () => {
  const property = (p) => assertIsOrder(CausalSet.fromPermutation(p), (i, j) => i < j && p[i] < p[j]);
  fc.assert(fc.property(permutations, property), settings);
});

test('links in any labelling close to the order, as edges and as bit rows', () => {
  const property = (p) => {
    const n = p.length;
    // Element x stands at position p[x] and has the value p[p[x]].
    const precedes = (x, y) => p[x] < p[y] && p[p[x]] < p[p[y]];
    const pairs = Array.from(CausalSet.fromPermutation(p).links(), (position) => p.indexOf(position));
    assertIsOrder(CausalSet.fromEdges(n, pairs), precedes);

    const width = Math.ceil(n / 32);
    const rows = new Uint32Array(n * width);
    for (let at = 0; at < pairs.length; at += 2)
      rows[pairs[at] * width + (pairs[at + 1] >>> 5)] |= 1 << pairs[at + 1];
    assertIsOrder(CausalSet.fromBitRows(n, rows), precedes);
  };
  fc.assert(fc.property(permutations, property), settings);
});

test('points keep the numbers of their rows', async () => {
  const rows = fc.sample(fc.tuple(fc.nat(12), fc.nat(5), fc.nat(5)), { seed: 2, numRuns: 70 });
  const precedes = (i, j) => {
    const [dt, dx, dy] = rows[j].map((value, axis) => value - rows[i][axis]);
    return dt > 0 && dx * dx + dy * dy < dt * dt;
  };
  const tenths = rows.map((row) => row.map((value) => value / 10));
  assertIsOrder(await CausalSet.fromPoints(pointSet({ space: 'flat', dim: 3 }, tenths)), precedes);
});

test('the empty set can be built in every way', async () => {
  const sets = [
    CausalSet.fromEdges(0, []),
    CausalSet.fromPermutation([]),
    CausalSet.fromBitRows(0, new Uint32Array()),
    await CausalSet.fromPoints(pointSet({ space: 'sphere', dim: 2 }, [])),
  ];
  for (const set of sets) assertIsOrder(set, () => false);
});

test('a cycle is refused with an edge that lies on it', async () => {
  const pairs = [4, 1, 1, 0, 1, 2, 2, 3, 3, 1];
  const error = await assertFails(() => CausalSet.fromEdges(5, pairs), /cycle/);
  assert.instance(error, CycleError);
  assert.ok(error.edge >= 2);
  assert.equal([error.from, error.to], pairs.slice(2 * error.edge, 2 * error.edge + 2));
  await assertFails(() => CausalSet.fromEdges(2, [1, 1]), /1 → 1/);
  await assertFails(() => CausalSet.fromBitRows(2, Uint32Array.of(2, 1)), /cycle/);
});

test('bad input is refused with its cause', async () => {
  const flat = { space: 'flat', dim: 2 };
  await assertFails(() => CausalSet.fromEdges(3, [0, 3]), /edge 0 names 3/);
  await assertFails(() => CausalSet.fromEdges(3, [0, 1, 2]), /flat array/);
  await assertFails(() => CausalSet.fromEdges(2.5, []), /n must be/);
  await assertFails(() => CausalSet.fromEdges(1e7, []), /needs 12.5 TB of memory/);
  await assertFails(() => CausalSet.fromPermutation([0, 0]), /appears twice/);
  await assertFails(() => CausalSet.fromPermutation([1, 2]), /from 0 to 1/);
  await assertFails(() => CausalSet.fromBitRows(2, new Uint32Array(3)), /2 words/);
  await assertFails(() => CausalSet.fromPoints(pointSet(flat, [[0, NaN]])), /point 0 .* not a finite/);
  await assertFails(() => CausalSet.fromPoints(pointSet(flat, [[0, 0, 0]])), /n × dim/);
  await assertFails(() => CausalSet.fromPoints(pointSet({ space: 'torus', dim: 2 }, [])), /period/);
  await assertFails(() => CausalSet.fromPermutation([0, 1]).past(2), /from 0 to 1, not 2/);
});

test.run();
