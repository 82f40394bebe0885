// The device against the processor, and against sets built the slow and obvious way.
import fc from 'fast-check';
import * as assert from 'uvu/assert';
import { CausalSet, countIntervals } from '../../../dist/causal-set/index.js';
import { FAMILIES } from '../../../dist/spacetimes/families.js';
import { abundancesOf, assertFails, pointSet, range } from '../model.js';
import { suite } from '../../helpers/suite.js';
import { diamond, missing, onDevice, randomStream, sprinkled } from './support.js';

const test = suite('results on an OpenCL device', { missing });

/** Returns the abundances, once the device's relations and counts have matched the processor's. */
async function assertAsProcessor(points, options, label) {
  const expected = await CausalSet.fromPoints(points);
  const linked = await CausalSet.fromPoints(points, onDevice(options));
  assert.is(String(linked.linearExtension()), String(expected.linearExtension()), label);
  assert.is(String(linked.relations()), String(expected.relations()), label);
  assert.is(String(linked.pastLists().indices), String(expected.pastLists().indices), label);
  const counts = await countIntervals(points, onDevice(options));
  assert.equal(counts, expected.abundances(), label);
  assert.equal(await countIntervals(expected, onDevice(options)), counts, label);
  return counts;
}

const NEEDED = { conformal: { conformalFactor: (t, x) => 2 + t + x }, 'black-hole': { duration: 1000 } };

test('every spacetime in every dimension, in small tiles that do not divide N', async () => {
  // The last two wrap around their space.
  const regions = [
    ...Object.keys(FAMILIES).map((spacetime) => ({ spacetime, ...NEEDED[spacetime] })),
    { spacetime: 'minkowski-torus', aspect: 0.5 },
    { spacetime: 'flrw-slab', scaleFactor: () => 1, eta0: 2.5 },
  ];
  for (const [index, region] of regions.entries()) {
    for (const dim of region.spacetime === 'black-hole' ? [2] : [2, 3, 4]) {
      const points = sprinkled({ ...region, dim }, 270 + 7 * index + dim);
      const label = `${region.spacetime} in ${dim}D`;
      const counts = await assertAsProcessor(points, { deviceTile: 64 * (dim - 1) }, label);
      assert.ok(counts.length > 1, label);
    }
  }
});

test('sizes around the edges of words, blocks and tiles', async () => {
  for (const n of [0, 1, 2, 31, 33, 63, 64, 65, 127, 128, 129, 257]) {
    for (const deviceTile of [128, undefined]) await assertAsProcessor(diamond(2, n), { deviceTile }, `${n}`);
  }
});

test('null-separated and coincident lattice points are unrelated', async () => {
  // Whole numbers give the exact answer; the device is handed them in steps that no double holds exactly.
  for (const dim of [2, 3, 4]) {
    for (const around of [Infinity, 6]) {
      const site = fc.tuple(fc.nat(9), ...range(dim - 1).map(() => fc.nat(5)));
      const rows = fc.sample(site, { seed: dim, numRuns: 140, unbiased: true });
      rows.push(rows[0], rows[0], rows[1]);
      const expected = abundancesOf(rows.length, (i, j) => {
        const [dt, ...dx] = rows[j].map((value, axis) => value - rows[i][axis]);
        const apart = dx.reduce((sum, d) => sum + Math.min(Math.abs(d), around - Math.abs(d)) ** 2, 0);
        return dt > 0 && apart < dt * dt;
      });
      const geometry = around === 6 ? { space: 'torus', dim, period: 0.6 } : { space: 'flat', dim };
      const scaled = rows.map((row) => row.map((value) => 0.1 * value));
      assert.equal(await assertAsProcessor(pointSet(geometry, scaled), { deviceTile: 64 }), expected);
    }
  }
});

test('pairs that the last bit decides come out as on the processor', async () => {
  // Bisection puts each later point at the first time at which it follows the apex, and a twin one double
  // earlier. Fused multiply-adds round differently, and move some of them across the cone.
  const [rays, latest] = [60, 3];
  for (const space of ['flat', 'torus', 'sphere']) {
    for (const dim of [3, 4]) {
      const geometry = { space, dim, ...(space === 'torus' && { period: 1.3 }) };
      const random = randomStream(`${space} ${dim}`);
      const place = () => range(dim - 1).map(() => random.uniform());
      const [apex, ...places] = range(rays + 1).map(place);
      // The last point fixes the extent, and with it the tolerance.
      const at = (...times) =>
        pointSet(geometry, [
          [0, ...apex],
          ...times.flatMap((list) => list.map((time, ray) => [time, ...places[ray]])),
          [latest, ...apex],
        ]);
      const [outside, inside] = [0, latest].map((time) => Array(rays).fill(time));
      for (let step = 0; step < 64; step++) {
        const middle = outside.map((time, ray) => (time + inside[ray]) / 2);
        const set = await CausalSet.fromPoints(at(middle), { threads: 1 });
        middle.forEach((time, ray) => ((set.precedes(0, ray + 1) ? inside : outside)[ray] = time));
      }
      const linked = await CausalSet.fromPoints(at(outside, inside), onDevice());
      assert.equal(
        Array.from(linked.future(0)),
        range(rays + 1).map((ray) => rays + 1 + ray),
        `${space} in ${dim}D`,
      );
      await assertAsProcessor(at(outside, inside));
    }
  }
});

test('permutations and sets known only by their relations', async () => {
  const n = 203;
  const random = randomStream('orders');
  const permutation = random.permutation(n);
  const expected = abundancesOf(n, (i, j) => i < j && permutation[i] < permutation[j]);
  const labels = random.permutation(n);
  const edges = range(3 * n).flatMap(() => {
    const from = Math.floor(random.uniform() * (n - 10));
    return [labels[from], labels[from + 1 + Math.floor(random.uniform() * 10)]];
  });
  const set = CausalSet.fromEdges(n, edges);
  const ofSet = abundancesOf(n, (i, j) => set.precedes(i, j));
  for (const deviceTile of [64, 128, undefined]) {
    assert.equal(await countIntervals({ permutation }, onDevice({ deviceTile })), expected);
    assert.equal(
      await countIntervals(CausalSet.fromPermutation(permutation), onDevice({ deviceTile })),
      expected,
    );
    assert.equal(await countIntervals(set, onDevice({ deviceTile })), ofSet);
  }
});

test('a chain has intervals of every size, beyond those tallied in local memory', async () => {
  const n = 1201;
  const permutation = Int32Array.from(range(n));
  assert.equal(
    await countIntervals({ permutation }, onDevice({ deviceTile: 576 })),
    range(n - 1).map((size) => n - 1 - size),
  );
  assert.equal(await countIntervals({ permutation: permutation.toReversed() }, onDevice()), []);
});

test('jobs run side by side, and report progress without blocking the event loop', async () => {
  const sets = [diamond(4, 1500), diamond(3, 700), diamond(2, 500)];
  const fractions = [];
  let turns = 0;
  const timer = setInterval(() => turns++, 1);
  const onProgress = (fraction) => fractions.push(fraction);
  const counts = await Promise.all(
    sets.map((set, index) =>
      countIntervals(set, onDevice({ deviceTile: 256, ...(!index && { onProgress }) })),
    ),
  );
  clearInterval(timer);
  assert.equal(counts, await Promise.all(sets.map((set) => countIntervals(set))));
  assert.ok(turns > 0);
  assert.is(fractions.at(-1), 1);
});

test('an abort ends linking and counting part of the way, and leaves the device usable', async () => {
  const points = diamond(4, 20_000);
  for (const start of [countIntervals, CausalSet.fromPoints]) {
    const controller = new AbortController();
    let reached = 0;
    const onProgress = (fraction) => (reached = fraction) > 0 && controller.abort();
    const options = onDevice({ deviceTile: 64, signal: controller.signal, onProgress });
    await assertFails(() => start(points, options), /aborted/, 'AbortError');
    assert.ok(reached > 0 && reached < 1);
  }
  await assertAsProcessor(diamond(4, 100));
});

test('the 2d count is not offered on the device', async () => {
  await assertFails(
    () => countIntervals(diamond(2, 10), onDevice({ algorithm: '2d' })),
    /only on the device cpu/,
  );
});

test.run();
