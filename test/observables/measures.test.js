// Each measure against its plain definition.
import * as assert from 'uvu/assert';
import { CausalSet, generate, measureSet, systemInfo, toCausalSet } from '../../dist/index.js';
import { flatAbundances } from '../../dist/observables/geometry/flat-abundances.js';
import { RandomStream } from '../../dist/support/random-stream.js';
import { PlainSet, assertNear } from '../helpers/plain-measures.js';
import { suite } from '../helpers/suite.js';

const test = suite('the measures of a set');
const random = RandomStream.derive('measures', 'test');
const range = (n) => Array.from({ length: n }, (_, k) => k);

const KINDS = [
  ...[2, 3, 4].map((dim) => ({ dim })),
  { spacetime: 'de-sitter-slab', eta0: 1.2 },
  { spacetime: 'minkowski-torus', dim: 3, aspect: 0.7 },
  { kind: '2d-order' },
  { kind: 'kr' },
  ...[0.02, 0.3].map((p) => ({ kind: 'percolation', p })),
];

const chain = (n) => CausalSet.fromPermutation(range(n));
const antichain = (n) => CausalSet.fromEdges(n, []);

/** The same order under a labelling that is not natural. */
function shuffled(set) {
  const names = random.permutation(set.n);
  return CausalSet.fromEdges(
    set.n,
    set.links().map((element) => names[element]),
  );
}

async function caseOf(what, source) {
  const set = await toCausalSet(source);
  return { what: `${what}, n = ${set.n}`, source, plain: new PlainSet(set.n, (i, j) => set.precedes(i, j)) };
}

const cases = [];
test.before(async () => {
  for (const n of [0, 1, 2, 3, 64, 70])
    cases.push(await caseOf('chain', chain(n)), await caseOf('antichain', antichain(n)));
  for (const options of KINDS) {
    for (const n of [6, 21, 64, 130]) {
      const { source } = await generate({ ...options, n, seed: 'measures' });
      const what = JSON.stringify(options);
      cases.push(await caseOf(what, source));
      if (n < 100) cases.push(await caseOf(`shuffled ${what}`, shuffled(await toCausalSet(source))));
    }
  }
});

async function assertMeasured({ what, source }, expected, options) {
  const { sets } = await measureSet(source, { observables: Object.keys(expected), ...options });
  for (const [name, value] of Object.entries(expected))
    assertNear(sets[0][name], value, `${name} of ${what}`);
}

test('on random sets of every kind, the empty set, chains and antichains', async () => {
  for (const one of cases) await assertMeasured(one, one.plain.measures());
});

test('on every kernel and thread count, in a set that is measured in the background', async () => {
  const one = await caseOf('a 4D diamond', (await generate({ dim: 4, n: 600, seed: 'jobs' })).source);
  const expected = one.plain.measures();
  for (const [k, kernel] of systemInfo().kernels.entries())
    await assertMeasured(one, expected, { kernel, threads: 1 + k });
});

test('the dimension on intervals is that of all intervals in up to 64 elements, and near it beyond', async () => {
  for (const one of cases.filter(({ plain }) => plain.n <= 64))
    await assertMeasured(one, { interval_dimensions: one.plain.intervalDimensions() });
  const { source, plain } = cases.findLast(({ what }) => what.includes('2d-order'));
  const { sets } = await measureSet(source, { observables: ['interval_dimensions'] });
  assertNear(sets[0].interval_dimensions, plain.intervalDimensions(), 'a sample', 0.02);
});

test('the distance from flat space compares the first 16 abundances', async () => {
  for (const one of cases) {
    const { n } = one.plain;
    const found = one.plain.abundances();
    const distanceIn = (dim) => {
      const flat = flatAbundances(n, dim, 16);
      const total = (term) => flat.reduce((sum, mean, m) => sum + term(found[m] ?? 0, mean), 0);
      return total((a, b) => Math.abs(a - b)) / total((a, b) => a + b);
    };
    await assertMeasured(
      one,
      Object.fromEntries([2, 3, 4].map((dim) => [`flat_distance_${dim}d`, n < 2 ? null : distanceIn(dim)])),
    );
  }
});

test('a chain, an antichain and a Kleitman-Rothschild order are not manifold-like, and diamonds are', async () => {
  const verdictOf = async (source) => (await measureSet(source, { observables: ['manifold_like'] })).sets[0];
  const drawn = async (options) => (await generate({ n: 600, seed: 'verdict', ...options })).source;
  for (const source of [
    chain(200),
    antichain(200),
    await drawn({ kind: 'kr' }),
    await drawn({ kind: 'kr', n: 100 }),
  ])
    assert.is((await verdictOf(source)).manifold_like, 0);
  for (const dim of [2, 3, 4]) {
    const { manifold_like, likeness } = await verdictOf(await drawn({ dim }));
    assert.equal([manifold_like, likeness.whole.dim], [1, dim]);
  }
  const slab = await verdictOf(await drawn({ spacetime: 'de-sitter-slab', n: 2000 }));
  assert.equal([slab.manifold_like, slab.likeness.whole.passes, slab.likeness.interval.dim], [1, false, 2]);
  assert.is((await verdictOf(chain(63))).manifold_like, null);
});

test("the table of elements, with the d'Alembertian of a field in each dimension", async () => {
  for (const [k, { what, source, plain }] of cases.entries()) {
    const dim = source.geometry?.dim ?? 2 + (k % 3);
    const smearing = { dim, epsilon: [1, 0.9, 0.3, 0.05][k % 4], density: 7 };
    const field = plain.all.map(() => random.uniform() - 0.5);
    const { elements } = (await measureSet(source, { field, ...smearing })).sets[0];
    const expected = {
      rank: plain.ranks(),
      past: plain.pasts.map(({ length }) => length),
      future: plain.futures.map(({ length }) => length),
      past_links: plain.linkCounts('j'),
      future_links: plain.linkCounts('i'),
      dalembertian: plain.dalembertian(field, smearing),
    };
    for (const [name, values] of Object.entries(expected))
      assertNear(elements[name], values, `${name} of ${what}`, 1e-8);
  }
});

test("without a field, the d'Alembertians add up to the action", async () => {
  const { source } = await generate({ dim: 4, n: 300, seed: 'sum' });
  const { sets } = await measureSet(source, {
    elements: true,
    observables: ['action'],
    epsilon: 0.2,
    density: 9,
  });
  const { dalembertian, curvature } = sets[0].elements;
  assertNear(dalembertian.reduce((sum, value) => sum + value) / -3, sets[0].action, 'the action');
  assert.is(curvature[299], -2 * dalembertian[299]);
});

test('a longest chain joins its two elements by links, and none is longer', async () => {
  for (const { what, source, plain } of cases) {
    const whole = (await measureSet(source, { chain: 'longest' })).sets[0].longest_chain;
    assert.is(whole?.links ?? 0, Math.max(0, ...plain.ranks()), what);
    if (plain.pairs.length === 0) continue;
    const { i, j, size } = plain.pairs[random.below(plain.pairs.length)];
    const { elements, links, interval } = (await measureSet(source, { chain: [j, i] })).sets[0].longest_chain;
    assert.equal([elements[0], elements.at(-1), interval], [i, j, size], what);
    assert.is(links, plain.ranks([i, j, ...plain.between(i, j)])[j], what);
    assert.ok(
      elements.slice(1).every((later, k) => plain.before[elements[k]][later]),
      what,
    );
  }
});

test.run();
