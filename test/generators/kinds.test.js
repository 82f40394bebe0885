import * as assert from 'uvu/assert';
import { generate } from '../../dist/index.js';
import { suite } from '../helpers/suite.js';

const test = suite('kinds of random set');

async function frequencies(options, draws, keyOf) {
  const counts = new Map();
  for (let sample = 0; sample < draws; sample++) {
    const key = keyOf((await generate({ ...options, seed: 'kinds', sample, threads: 1 })).source);
    counts.set(key, (counts.get(key) ?? 0) + 1);
  }
  return counts;
}

function assertBinomial(count, trials, chance, what) {
  const deviations = Math.abs(count - trials * chance) / Math.sqrt(trials * chance * (1 - chance));
  assert.ok(deviations < 4.5, `${what}: ${count} of ${trials} at a chance of ${chance}`);
}

const pairsOf = (n) =>
  Array.from({ length: n }, (_, j) => Array.from({ length: j }, (_, i) => [i, j])).flat();

test('2D orders are uniform on the permutations', async () => {
  const counts = await frequencies({ kind: '2d-order', n: 4 }, 1200, ({ permutation }) => permutation.join());
  assert.is(counts.size, 24);
  for (const [key, count] of counts) assertBinomial(count, 1200, 1 / 24, key);
});

test('percolation on four elements has the law of all 64 graphs, closed', async () => {
  const [n, p, draws] = [4, 0.4, 3000];
  const pairs = pairsOf(n);
  const exact = new Map();
  for (let graph = 0; graph < 64; graph++) {
    const edges = pairs.filter((_, k) => (graph >> k) & 1);
    const reaches = (i, j) => edges.some(([from, to]) => from === i && (to === j || reaches(to, j)));
    const key = pairs.map(([i, j]) => +reaches(i, j)).join('');
    exact.set(key, (exact.get(key) ?? 0) + p ** edges.length * (1 - p) ** (6 - edges.length));
  }
  const keyOf = (set) => pairs.map(([i, j]) => +set.precedes(i, j)).join('');
  const counts = await frequencies({ kind: 'percolation', n, p }, draws, keyOf);
  assert.is(counts.size, exact.size);
  for (const [key, chance] of exact) assertBinomial(counts.get(key), draws, chance, key);
});

test('percolation across many words relates near neighbours at the exact rates', async () => {
  const [n, p] = [6001, 0.3];
  const { source } = await generate({ kind: 'percolation', n, p, seed: 'wide' });
  const starts = Array.from({ length: (n - 1) / 2 }, (_, k) => 2 * k);
  const related = (gap) => starts.filter((i) => source.precedes(i, i + gap)).length;
  assertBinomial(related(1), starts.length, p, 'next');
  assertBinomial(related(2), starts.length, 1 - (1 - p) * (1 - p * p), 'next but one');
});

test('percolation gives an antichain at p = 0 and a chain at p = 1', async () => {
  const relations = async (p) => (await generate({ kind: 'percolation', n: 70, p })).source.relationCount();
  assert.equal([await relations(0), await relations(1)], [0, (70 * 69) / 2]);
});

test('a Kleitman-Rothschild order has three layers, joined by fair coins', async () => {
  for (const n of [128, 203]) {
    const { source } = await generate({ kind: 'kr', n, seed: 'layers' });
    const outer = Math.round(n / 4);
    const layerOf = (i) => (i >= outer) + (i >= n - outer);
    for (const [from, to] of [
      [0, 0],
      [1, 1],
      [2, 2],
      [0, 1],
      [1, 2],
      [0, 2],
    ]) {
      const pairs = pairsOf(n).filter(([i, j]) => layerOf(i) === from && layerOf(j) === to);
      const related = pairs.filter(([i, j]) => source.precedes(i, j)).length;
      if (to - from === 1) assertBinomial(related, pairs.length, 1 / 2, `layers ${from} and ${to}`);
      else assert.is(related, to === from ? 0 : pairs.length);
    }
  }
});

test('every kind draws the smallest sets', async () => {
  for (const options of [{}, { kind: '2d-order' }, { kind: 'percolation', p: 0.5 }, { kind: 'kr' }]) {
    for (const n of [1, 2, 3]) {
      const { source } = await generate({ ...options, n });
      assert.is(source.n ?? source.permutation.length, n);
    }
  }
});

test.run();
