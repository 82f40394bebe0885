// What needs no MPI: checkpoints in one process, the plans that ranks share, and the advice when MPI is absent.
import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import fc from 'fast-check';
import * as assert from 'uvu/assert';
import { lockCheckpoint, readCheckpoint } from '../../../dist/counting/records/checkpoint.js';
import { sampleAction } from '../../../dist/counting/index.js';
import { cutBlocks, cutPieces } from '../../../dist/counting/distributed/cutting.js';
import { chooseRegime } from '../../../dist/counting/distributed/regime.js';
import { divide } from '../../../dist/parallel/resources.js';
import { pieceCounts } from '../../../dist/native/pieces.js';
import { assertFails, evenPoints, range } from '../../causal-set/model.js';
import { scratch } from '../../helpers/cli.js';
import { suite } from '../../helpers/suite.js';

const test = suite('sharing without MPI');

test('one process stops in the middle of a set and goes on, with its drawn seed', async () => {
  const set = { dim: 4, n: [50, 33_001] };
  const checkpoint = scratch('count.checkpoint');
  const stop = new AbortController();
  const onProgress = (fraction) => fraction > 0.3 && stop.abort();
  await assertFails(
    () => sampleAction({ ...set, checkpoint, onProgress, signal: stop.signal }),
    /aborted/,
    'AbortError',
  );
  const { counted, begun, seed } = readCheckpoint(checkpoint);
  assert.equal([[...counted.keys()], [...begun.keys()]], [[0], [1]]);
  assert.ok(begun.get(1).abundances[0] > 0);

  const whole = JSON.stringify(await sampleAction({ ...set, seed, epsilon: 0.5 }));
  for (const visit of ['goes on', 'is finished']) {
    assert.ok(JSON.stringify(await sampleAction({ ...set, checkpoint, epsilon: 0.5 })) === whole, visit);
  }
  assert.not(existsSync(`${checkpoint}.lock`));
});

test('a checkpoint of other sets, a damaged one and any other file are refused and left alone', async () => {
  const checkpoint = scratch('count.checkpoint');
  const options = { n: 30, seed: 1, checkpoint };
  await sampleAction(options);
  const bytes = readFileSync(checkpoint);
  await assertFails(() => sampleAction({ ...options, n: 31 }), /checkpoint of other sets/);
  await assertFails(() => sampleAction({ ...options, seed: 2 }), /checkpoint of the seed 1/);
  const unlock = lockCheckpoint(checkpoint);
  await assertFails(() => sampleAction(options), /in use/);
  unlock();
  assert.ok(bytes.equals(readFileSync(checkpoint)));

  for (const [content, cause] of [
    [bytes.subarray(0, -1), /damaged/],
    [Buffer.from('mine'), /is no checkpoint/],
  ]) {
    writeFileSync(checkpoint, content);
    await assertFails(() => sampleAction(options), cause);
    assert.ok(content.equals(readFileSync(checkpoint)));
  }
  const out = scratch('results.arrow');
  await assertFails(() => sampleAction({ n: 30, out, checkpoint: out }), /different files/);
  await assertFails(() => sampleAction({ n: 30, checkpoint: scratch('') + '/x' }), /no folder/);
  await assertFails(() => sampleAction({ n: 30, maxTime: 5 }), /max-time needs checkpoint/);
  await assertFails(() => sampleAction({ n: 30, regime: 'split' }), /only with mpi/);
});

test('pieces cover exactly what is left, and blocks every cell', () => {
  const units = fc.array(fc.tuple(fc.integer({ min: 1, max: 1000 }), fc.constantFrom(0, 0, 0, 3, 7)), {
    maxLength: 200,
    size: 'max',
  });
  const property = fc.property(units, fc.integer({ min: 1, max: 9 }), (list, ranks) => {
    const costs = Float64Array.from(list, ([cost]) => cost);
    const reached = Uint32Array.from(list, ([, end]) => end);
    const plan = { costs, ends: 7, least: 2, fits: ({ first, last }) => last - first <= 5 };
    const starts = list.map(() => []);
    for (const { first, last, from } of cutPieces(plan, reached, ranks)) {
      assert.ok(last - first <= 5);
      for (let unit = first; unit < last; unit++) starts[unit].push(from);
    }
    assert.equal(
      starts,
      list.map(([, end]) => (end === 7 ? [] : [end])),
    );
    const blocks = cutBlocks(costs, ranks);
    assert.ok(blocks.length <= ranks);
    assert.equal(
      blocks.flatMap(({ first, last }) => range(last).slice(first)),
      range(list.length),
    );
  });
  fc.assert(property, { seed: 1 });
});

test('the regime follows the memory of the smallest rank', async () => {
  const shares = (gigabytes) =>
    range(8).map((rank) => ({ threads: 4, memory: rank === 5 ? gigabytes * 1e9 : 1e12 }));
  // At worst this matrix takes 79 GB.
  const set = { n: 2 ** 20, form: 'points' };
  assert.is(chooseRegime(set, shares(100)), 'replicated');
  assert.is(chooseRegime({ ...set, forced: 'split' }, shares(100)), 'split');
  assert.is(chooseRegime(set, shares(60)), 'split');
  assert.is(chooseRegime({ ...set, form: 'plane' }, shares(1)), '2d');
  await assertFails(() => chooseRegime({ ...set, forced: 'replicated' }, shares(60)), /60 GB is available/);
  await assertFails(() => chooseRegime(set, shares(9)), /on each of 8 ranks \(split\)/);
});

test('ranks on one node divide its processors and memory', () => {
  const view = (host, processors, more) => ({ host, processors, quota: Infinity, memory: 60, ...more });
  const shares = divide([
    ...[range(12), range(12), range(12)].map((unbound) => view('a', unbound)),
    ...[[0], [1, 2, 3]].map((bound) => view('b', bound)),
    ...[0, 1].map(() => view('c', range(64), { quota: 4 })),
    ...[undefined, undefined, 5].map((threads) => view('d', [0], { threads })),
  ]);
  assert.equal(
    shares.map(({ threads }) => threads),
    [4, 4, 4, 1, 3, 2, 2, 1, 1, 5],
  );
  assert.equal(
    shares.map(({ memory }) => memory),
    [20, 20, 20, 30, 30, 30, 30, 20, 20, 20],
  );
});

test('misuse of a count in pieces throws', async () => {
  const job = [1, 'scalar'];
  const { coordinates } = evenPoints({ space: 'flat', dim: 3 }, 300);
  const tiles = await pieceCounts().pointPieces(coordinates, 'flat', 3, 0, ...job).result;
  await tiles.hold(0, 5, ...job).result;
  const reach = await tiles.begin(0, 10, ...job).result;
  const parcel = new Uint8Array(tiles.pack(0, 5, reach, new Uint8Array(1)));
  tiles.pack(0, 5, reach, parcel);
  assert.throws(() => tiles.pack(4, 6, reach, parcel), /not held/);
  assert.throws(() => tiles.pack(0, 5, reach.subarray(1), parcel), /bit for each cell/);
  assert.throws(() => tiles.accept(0, 5, parcel.subarray(0, -1)), /too short/);
  assert.throws(() => tiles.accept(0, 1, parcel), /too long/);
  assert.throws(() => tiles.begin(3, 11, ...job), /last must be/);
  assert.throws(() => tiles.count(0, 5, 1, 0, 'scalar'), /threads must be/);
  await assertFails(() => tiles.count(5, 10, 1, ...job).result, /not held/, 'Error');
  tiles.close();
  assert.throws(() => tiles.harvest(), /closed/);
});

test('a copy without the addon says what to install', () => {
  const local = (path) => fileURLToPath(new URL(`../../../${path}`, import.meta.url));
  const copy = scratch('package');
  for (const path of ['bin', 'dist/bundle', 'package.json', 'build/Release/causet.node']) {
    cpSync(local(path), join(copy, path), { recursive: true });
  }
  symlinkSync(local('node_modules'), join(copy, 'node_modules'));
  const run = (line) =>
    spawnSync(process.execPath, [join(copy, 'bin/mcmc.js'), ...line.split(' ')], { encoding: 'utf8' });
  const { status, stderr } = run('action --n 10 --mpi');
  assert.is(status, 2);
  assert.match(stderr, /^mcmc: mpi is not available: .*libopenmpi-dev.*npm run install[^\n]*\n$/);
  assert.match(run('info').stdout, /^mpi +none: .*libopenmpi-dev/m);
});

test.run();
