// The addon keeps to a layout, and survives arguments that the library would never pass.
import * as assert from 'uvu/assert';
import { internalsOf } from '../../../dist/causal-set/causal-set.js';
import { pointArguments } from '../../../dist/causal-set/basics/geometry.js';
import { CausalSet, countIntervals } from '../../../dist/causal-set/index.js';
import { openCl } from '../../../dist/native/opencl.js';
import { planLayout } from '../../../dist/causal-set/opencl/layout.js';
import { assertFails } from '../model.js';
import { suite } from '../../helpers/suite.js';
import { device, diamond, missing, randomStream, sprinkled } from './support.js';

const test = suite('the OpenCL addon', { missing });
const JOB = [2, 'scalar'];

/** Runs a job as planned for a changed description of the device, and checks what it allocated. */
async function run(method, input, job, { limits, options, change } = {}) {
  const described = { ...device, ...limits };
  const { layout, bytes } = planLayout(described, job, options);
  const result = await openCl()[method](...input, { ...layout, ...change }, ...JOB).result;
  assert.ok(
    result.usage.allocatedBytes <= bytes,
    `${method}: ${result.usage.allocatedBytes} of ${bytes} bytes`,
  );
  assert.ok(result.usage.largestAllocation <= described.maxAllocation);
  return result;
}

const counting = (n, input) => ({ task: 'count', n, input });
const countPermutation = (permutation, settings) =>
  run('countPermutation', [permutation], counting(permutation.length, 'permutation'), settings);

test('a matrix larger than the memory allowed is linked and counted within it', async () => {
  const n = 1930;
  const points = sprinkled({ spacetime: 'de-sitter-slab', dim: 4, eta0: 1.2 }, n);
  const { matrix } = internalsOf(await CausalSet.fromPoints(points));
  const expected = await countIntervals(points);
  const options = { deviceMemory: 200_000 };
  assert.ok(matrix[0].byteLength / 2 > options.deviceMemory);

  const job = counting(n, points.geometry);
  const linked = await run('linkPoints', pointArguments(points), { ...job, task: 'link' }, { options });
  const fromPoints = await run('countPoints', pointArguments(points), job, { options });
  const fromMatrix = await run('countMatrix', matrix, counting(n, 'matrix'), { options });
  assert.is(Buffer.compare(Buffer.from(linked.matrix.buffer), Buffer.from(matrix[0].buffer)), 0);
  for (const { abundances } of [fromPoints, fromMatrix]) assert.equal(Array.from(abundances), expected);
  for (const { usage } of [linked, fromPoints, fromMatrix]) {
    assert.ok(usage.allocatedBytes <= options.deviceMemory);
  }
});

test('any number of tiles on the device gives one result, and with room for all each is made once', async () => {
  const permutation = randomStream('slots').permutation(300);
  const expected = await countIntervals({ permutation });
  const loads = [];
  for (const slots of [2, 3, 7, 8, 15, 22]) {
    const { abundances, usage } = await countPermutation(permutation, {
      options: { deviceTile: 64 },
      change: { slots },
    });
    assert.equal(Array.from(abundances), expected);
    loads.push(usage.tilesLoaded);
  }
  // Five bands have 15 tiles of futures and 15 of pasts.
  assert.is(loads.at(-1), 30);
  assert.ok(loads[0] > 60);
});

test('small work-groups, allocations, local histograms and counters change nothing', async () => {
  const permutation = randomStream('limits').permutation(500);
  const { abundances, usage } = await countPermutation(permutation, {
    limits: { maxWorkGroup: 20, maxAllocation: 70_000 },
    change: { bins: 3, flushAt: 2 * 128 ** 2 },
  });
  assert.equal(Array.from(abundances), await countIntervals({ permutation }));
  // Ten pairs of bands, two at a time.
  assert.is(usage.flushes, 5);
});

test('a large tile is counted in several launches', async () => {
  const points = diamond(4, 4200);
  const { abundances, usage } = await run(
    'countPoints',
    pointArguments(points),
    counting(4200, points.geometry),
    {
      options: { deviceTile: 8192 },
    },
  );
  assert.equal(Array.from(abundances), await countIntervals(points));
  // Two to link and one to summarise each cone's tile, three for the product, and one each to start and to tally.
  assert.is(usage.launches, 11);
});

test('no argument crashes the process', async () => {
  const n = 40;
  const layout = { device: device.index, tile: 64, slots: 2, lanes: 16, bins: 8, flushAt: 1 };
  const points = () => pointArguments(diamond(3, n));
  const inputs = {
    linkPoints: points,
    countPoints: points,
    // Every bit set is no order at all.
    countMatrix: () => [new Uint32Array(2 * n).fill(0xffffffff), n],
    countPermutation: () => [randomStream('arguments').permutation(n)],
  };
  const neverValid = [undefined, null, NaN, 'x', {}, [], new Float32Array(3), Int32Array.of(1, 1), Symbol()];
  const fails = (call) =>
    (async () => call().result)().then(
      () => assert.unreachable(String(call)),
      (error) => assert.instance(error, Error),
    );
  for (const [method, input] of Object.entries(inputs)) {
    const call = (args) => openCl()[method](...args);
    const valid = () => [...input(), layout, ...JOB];
    await call(valid()).result;
    for (const at of valid().keys()) {
      for (const value of neverValid) await fails(() => call(valid().with(at, value)));
    }
    for (const change of [
      ...Object.keys(layout).flatMap((key) => [-1, 0.5, 2 ** 32, '1'].map((value) => ({ [key]: value }))),
      ...[
        { device: 1000 },
        { tile: 0 },
        { tile: 96 },
        { slots: 1 },
        { lanes: 3 },
        { bins: 0 },
        { bins: 1e6 },
      ],
    ]) {
      await fails(() => call([...input(), { ...layout, ...change }, ...JOB]));
    }

    const args = valid();
    const { result } = call(args);
    structuredClone(args[0].buffer, { transfer: [args[0].buffer] });
    await result;
  }
  const unfinished = [new Float64Array([0, NaN]), 'flat', 2, 0, layout, ...JOB];
  await assertFails(() => openCl().countPoints(...unfinished).result, /finite/, 'Error');
});

test.run();
