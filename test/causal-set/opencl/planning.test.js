// Choosing a device and keeping its limits, from descriptions of devices that need not exist.
import * as assert from 'uvu/assert';
import { chooseDevice, describeOpenCl } from '../../../dist/causal-set/opencl/devices.js';
import { planLayout } from '../../../dist/causal-set/opencl/layout.js';
import { deviceOptionsOf } from '../../../dist/causal-set/opencl/options.js';
import { assertFails } from '../model.js';
import { suite } from '../../helpers/suite.js';

const test = suite('planning for an OpenCL device');
const GPU = {
  index: 0,
  name: 'Card',
  platform: 'Vendor',
  type: 'gpu',
  language: 'OpenCL C 1.2',
  usable: true,
  doublePrecision: true,
  computeUnits: 40,
  globalMemory: 8e9,
  maxAllocation: 2e9,
  localMemory: 49152,
  maxWorkGroup: 1024,
};
const machine = (...changes) => ({ devices: changes.map((change, index) => ({ ...GPU, index, ...change })) });
const count = (n) => ({ task: 'count', n, input: { space: 'flat', dim: 4 } });

test('the default is the largest GPU that can do the work, and an index overrides it', () => {
  const info = machine(
    { type: 'cpu', globalMemory: 64e9 },
    { globalMemory: 4e9 },
    {},
    { globalMemory: 16e9, doublePrecision: false },
    { globalMemory: 32e9, usable: false },
  );
  assert.is(chooseDevice(info, undefined, true).index, 2);
  assert.is(chooseDevice(info, undefined, false).index, 3);
  assert.is(chooseDevice(info, 0, true).index, 0);
  assert.is(chooseDevice(machine({ type: 'cpu' }), undefined, true).index, 0);
});

test('a device that cannot do the work is refused with the reason and the way out', async () => {
  const single = { doublePrecision: false };
  for (const [info, index, reason] of [
    [machine(single), undefined, /^OpenCL device 0 \(Card\) lacks double precision.*use the device cpu$/],
    [machine(single, { type: 'cpu', name: 'Host' }), undefined, /double precision.*deviceIndex 1 \(Host\)/],
    [machine({}, single), 1, /device 1 \(Card\) lacks double precision/],
    [machine({ language: 'OpenCL C 1.1 ' }), 0, /has OpenCL C 1.1, and 1.2 is needed/],
    [machine({ usable: false }), 0, /unavailable/],
    [machine({}), 1, /no OpenCL device 1, only OpenCL device 0/],
    [{ devices: [], missing: 'install it' }, undefined, /install it/],
  ]) {
    await assertFails(() => chooseDevice(info, index, true), reason);
  }
  assert.match(
    describeOpenCl(machine({}, single))[1],
    /^1: Card \(gpu, Vendor, 8 GB; lacks double precision/,
  );
});

test('a matrix far larger than the device is planned within its memory', () => {
  for (const [n, globalMemory] of [
    [2 ** 20, 8e9],
    [2 ** 24, 1e9],
    [10 ** 6 + 1, 2e7],
  ]) {
    for (const job of [count(n), { ...count(n), input: 'matrix' }, { ...count(n), task: 'link' }]) {
      const { layout, bytes } = planLayout({ ...GPU, globalMemory }, job);
      assert.ok(bytes <= 0.75 * globalMemory && layout.tile % 64 === 0 && layout.slots >= 2);
    }
  }
  assert.ok(planLayout(GPU, count(2 ** 20), { deviceMemory: 1e12 }).bytes <= GPU.globalMemory);
});

test('the tile shrinks to the largest allocation, and the work-group to the largest group', () => {
  assert.is(planLayout({ ...GPU, maxAllocation: 4 * 640 ** 2 }, count(2 ** 16)).layout.tile, 640);
  const lanes = (maxWorkGroup) => planLayout({ ...GPU, maxWorkGroup }, count(1000)).layout.lanes;
  assert.equal([1024, 256, 255, 64, 32, 4, 1].map(lanes), [16, 16, 8, 8, 4, 2, 1]);
});

test('a limit that cannot be kept is named', async () => {
  for (const [change, options, reason] of [
    [{ localMemory: 1024 }, {}, /needs 8.45 kB of local memory, and it has 1.02 kB/],
    [{ maxAllocation: 1e6 }, {}, /needs a buffer of 4.19 MB, and its largest is 1 MB/],
    [{}, { deviceTile: 2 ** 15 }, /needs a buffer of 4.29 GB.*tiles of 32768/],
    [{}, { deviceMemory: 1e6 }, /needs 8.4\d MB of its memory, and may use 1 MB, with tiles of 64/],
  ]) {
    await assertFails(() => planLayout({ ...GPU, ...change }, count(2 ** 20), options), reason);
  }
});

test('bad device options are refused by name', async () => {
  for (const [options, reason] of [
    [{ device: 'cuda' }, /device must be one of cpu, opencl/],
    [{ deviceTile: 64 }, /deviceTile applies only to the device opencl/],
    [{ device: 'cpu', deviceIndex: 0 }, /deviceIndex applies only/],
    [{ device: 'opencl', deviceTile: 100 }, /deviceTile must be a multiple of 64/],
    [{ device: 'opencl', deviceIndex: -1 }, /deviceIndex must be a whole number/],
    [{ device: 'opencl', deviceMemory: NaN }, /deviceMemory must be a positive number/],
  ]) {
    await assertFails(() => deviceOptionsOf(options), reason);
  }
});

test.run();
