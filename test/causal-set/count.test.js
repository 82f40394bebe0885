import { spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import fc from 'fast-check';
import * as assert from 'uvu/assert';
import { assertCountFits, CausalSet, countIntervals } from '../../dist/causal-set/index.js';
import { addon } from '../../dist/native/addon.js';
import { cgroupMemory } from '../../dist/support/cgroup.js';
import { fixture, scratch } from '../helpers/cli.js';
import { suite } from '../helpers/suite.js';
import { abundancesOf, assertFails, evenPoints, pointSet, range } from './model.js';

const test = suite('countIntervals');
const FLAT_2D = { space: 'flat', dim: 2 };
const FLAT_4D = { space: 'flat', dim: 4 };
const CIRCLE = { space: 'sphere', dim: 2 };
const library = new URL('../../dist/causal-set/index.js', import.meta.url).href;

async function assertCounts(source, algorithms, expected) {
  for (const algorithm of algorithms) {
    for (const [index, kernel] of addon().kernels().entries()) {
      const counts = await countIntervals(source, { algorithm, kernel, threads: index + 1 });
      assert.equal(counts, expected, `${algorithm} on ${kernel}`);
    }
  }
}

test('the sample points give their known abundances', async () => {
  const known = JSON.parse(readFileSync(fixture('samples/expected.json'), 'utf8'));
  for (const [name, geometry] of [
    ['diamond-4d.points.csv', FLAT_4D],
    ['de-sitter-2d.points.csv', CIRCLE],
  ]) {
    const lines = readFileSync(fixture(`samples/${name}`), 'utf8')
      .trim()
      .split('\n');
    const points = pointSet(
      geometry,
      lines.slice(1).map((line) => line.split(',').map(Number)),
    );
    await assertCounts(points, ['auto', 'general'], known[name].abundances.split(' ').map(Number));
  }
});

// Whole numbers give the exact answer; the count is handed them in steps that no double holds exactly.
for (const [name, geometry, step, around] of [
  ['the plane', FLAT_2D, 0.1, Infinity],
  ['a torus', { space: 'torus', dim: 2, period: 1.2 }, 0.1, 12],
  ['a circle', CIRCLE, Math.PI / 6, 12],
]) {
  test(`null-separated and coincident lattice points of ${name} are unrelated, wrapped or not`, async () => {
    for (const duration of [3, 6, 7, 20]) {
      const rows = fc.sample(fc.tuple(fc.nat(duration), fc.nat(23)), { seed: duration, numRuns: 120 });
      rows.push([0, 0], [duration, 0], [duration, 0]);
      const expected = abundancesOf(rows.length, (i, j) => {
        const dx = Math.abs(rows[j][1] - rows[i][1]) % around;
        return Math.min(dx, around - dx) < rows[j][0] - rows[i][0];
      });
      const points = pointSet(
        geometry,
        rows.map(([t, x]) => [(t - 2) * step, (x - 5) * step]),
      );
      const wraps = duration > around / 2;
      await assertCounts(points, wraps ? ['auto', 'general'] : ['auto', 'general', '2d'], expected);
      if (wraps) await assertFails(() => countIntervals(points, { algorithm: '2d' }), /half their circle/);
      assert.equal((await CausalSet.fromPoints(points)).abundances(), expected);
    }
  });
}

test('a permutation, its set and its links all count alike', async () => {
  const [values] = fc.sample(fc.shuffledSubarray(range(150), { minLength: 150 }), { seed: 3, numRuns: 1 });
  const expected = abundancesOf(150, (i, j) => i < j && values[i] < values[j]);
  const set = CausalSet.fromPermutation(values);
  await assertCounts({ permutation: Int32Array.from(values) }, ['2d', 'general'], expected);
  await assertCounts(set, ['2d', 'general'], expected);
  await assertCounts(CausalSet.fromEdges(150, set.links()), ['auto'], expected);
});

test('the fast counts equal the plain one on thousands of points', async () => {
  const geometries = [FLAT_4D, { space: 'sphere', dim: 3 }, { space: 'torus', dim: 2, period: 2 }];
  for (const geometry of geometries) {
    const points = evenPoints(geometry, 4500);
    await assertCounts(points, ['auto'], (await CausalSet.fromPoints(points)).abundances());
  }
});

test('sets without relations have no abundances', async () => {
  await assertCounts({ permutation: Int32Array.of(2, 1, 0) }, ['2d', 'general'], []);
  await assertCounts(pointSet(CIRCLE, []), ['2d', 'general'], []);
  await assertCounts(CausalSet.fromEdges(0, []), ['auto'], []);
});

test('a set keeps its own copy of the points', async () => {
  const points = evenPoints(FLAT_4D, 200);
  const pending = CausalSet.fromPoints(points);
  points.coordinates.fill(0);
  assert.equal(await countIntervals(await pending), await countIntervals(evenPoints(FLAT_4D, 200)));
});

test('long work reports progress from the event loop, and stops on its signal', async () => {
  for (const points of [evenPoints(FLAT_2D, 300_000), evenPoints({ space: 'flat', dim: 3 }, 80_000)]) {
    const controller = new AbortController();
    const fractions = [];
    const onProgress = (fraction) => fractions.push(fraction) && fraction > 0 && controller.abort('enough');
    const count = () => countIntervals(points, { signal: controller.signal, onProgress, threads: 2 });
    assert.is((await assertFails(count, /aborted/, 'AbortError')).cause, 'enough');
    assert.ok(fractions.at(-1) > 0 && fractions.at(-1) < 0.5, String(fractions));
  }
  const link = () => CausalSet.fromPoints(evenPoints(FLAT_4D, 10), { signal: AbortSignal.abort() });
  await assertFails(link, /aborted/, 'AbortError');
});

test('progress ends at 1, and an error in its callback ends the count', async () => {
  const fractions = [];
  await countIntervals(evenPoints(FLAT_4D, 10), { onProgress: (fraction) => fractions.push(fraction) });
  assert.is(fractions.at(-1), 1);
  const onProgress = () => JSON.parse('{');
  await assertFails(
    () => countIntervals(evenPoints(FLAT_2D, 300_000), { onProgress }),
    /JSON/,
    'SyntaxError',
  );
});

test('a worker thread can be terminated, and the process can exit, in the middle of a count', () => {
  const start = `import('${library}').then(({ countIntervals }) => {
    countIntervals({ permutation: new Int32Array(3e6).map((_, i) => i) }, { threads: 2 });
  })`;
  const script = `
    const worker = new worker_threads.Worker(${JSON.stringify(`${start}.then(() => console.log('started'))`)},
      { eval: true, stdout: true });
    worker.stdout.once('data', () => worker.terminate().then(() => ${start}).then(() => process.exit(7)));`;
  const { status, stderr } = spawnSync(process.execPath, ['-e', script], {
    encoding: 'utf8',
    timeout: 60_000,
  });
  assert.is(status, 7, stderr);
});

test('what cannot be counted is refused from its size and geometry', async () => {
  const n = 2 ** 23;
  await assertFails(() => assertCountFits({ n, geometry: FLAT_4D }), /needs 5\.\d+ TB of memory/);
  await assertFails(() => assertCountFits({ n, geometry: CIRCLE, duration: 4 }), /TB of memory/);
  await assertFails(() => assertCountFits({ n, geometry: CIRCLE, algorithm: 'general' }), /TB of memory/);
  assertCountFits({ n: 2 ** 20, geometry: CIRCLE, duration: 3, threads: 1 });
  await assertFails(() => assertCountFits({ n: 9, geometry: FLAT_4D, algorithm: '2d' }), /two dimensions/);
  await assertFails(() => countIntervals(CausalSet.fromEdges(2, []), { algorithm: '2d' }), /permutation/);
  await assertFails(() => countIntervals(pointSet(FLAT_2D, []), { algorithm: 'fast' }), /one of auto/);
  await assertFails(() => countIntervals(null), /CausalSet/);
});

test('the tightest memory limit of a cgroup and its ancestors is found, in both versions', () => {
  const limitIn = (files) => {
    const root = scratch();
    for (const [path, text] of Object.entries(files)) {
      mkdirSync(dirname(`${root}/${path}`), { recursive: true });
      writeFileSync(`${root}/${path}`, `${text}\n`);
    }
    return cgroupMemory(root);
  };
  const unified = {
    'proc/self/cgroup': '0::/job/step',
    'sys/fs/cgroup/job/step/memory.max': 'max',
    'sys/fs/cgroup/job/memory.max': 5000,
    'sys/fs/cgroup/memory.max': 9000,
  };
  const legacy = {
    'proc/self/cgroup': '5:cpu:/other\n4:memory:/job',
    'sys/fs/cgroup/memory/job/memory.limit_in_bytes': 7000,
  };
  assert.equal([unified, legacy, {}].map(limitIn), [5000, 7000, Infinity]);
});

test.run();

const onLinux = suite('countIntervals under ulimit', { missing: process.platform !== 'linux' && 'Linux' });

onLinux('the address-space limit is respected', () => {
  const script = `import('${library}').then((sets) => sets.assertCountFits({ n: 200000, threads: 1 }))`;
  const limited = ['-c', 'ulimit -v 2500000 && exec "$0" -e "$1"', process.execPath, script];
  assert.match(spawnSync('sh', limited, { encoding: 'utf8' }).stderr, /needs 2\.9\d* GB of memory, and/);
});

onLinux.run();
