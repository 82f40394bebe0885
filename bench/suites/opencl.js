// Linking and counting on the default OpenCL device, beside the processor, with the kernels already compiled.
import { isDeepStrictEqual } from 'node:util';
import { CausalSet, countIntervals, generate } from '../../dist/index.js';
import { chooseDevice, openClInfo } from '../../dist/causal-set/opencl/devices.js';
import { report } from '../measure.js';

export const optional = true;

/** @template T @param {() => Promise<T>} work */
async function timed(work) {
  const started = performance.now();
  const result = await work();
  return { result, seconds: (performance.now() - started) / 1000 };
}

/** @param {number} n */
async function diamond(n) {
  const { source } = await generate({ spacetime: 'minkowski-diamond', dim: 4, n, seed: 'bench' });
  return /** @type {import('../../dist/index.js').PointSet} */ (source);
}

/**
 * @template T @param {string} label @param {import('../../dist/index.js').DeviceOptions} settings
 * @param {(options: import('../../dist/index.js').DeviceOptions) => Promise<T>} work
 * @param {(result: T) => unknown} [essence]
 */
async function compare(label, settings, work, essence = (result) => result) {
  const onDevice = await timed(() => work({ device: 'opencl', ...settings }));
  const onProcessor = await timed(() => work({}));
  if (!isDeepStrictEqual(essence(onDevice.result), essence(onProcessor.result))) {
    throw new Error(`${label}: the device and the processor disagree`);
  }
  report(label, onDevice.seconds, 's', { detail: `--device cpu: ${onProcessor.seconds.toPrecision(3)} s` });
}

export async function run() {
  const info = openClInfo();
  if (info.missing) return console.log(`  skipped: ${info.missing}`);
  const device = chooseDevice(info, undefined, true);
  console.log(`  ${device.name} (${device.type}, ${device.platform})`);
  await countIntervals(await diamond(2 ** 11), { device: 'opencl' });

  for (const power of device.type === 'cpu' ? [12, 13] : [14, 15, 16, 17]) {
    const points = await diamond(2 ** power);
    const label = `4D diamond, N = 2^${power}`;
    const link = (/** @type {object} */ options) => CausalSet.fromPoints(points, options);
    const count = (/** @type {object} */ options) => countIntervals(points, options);
    await compare(`${label}, link`, {}, link, (set) => set.relationCount());
    await compare(`${label}, count`, {}, count);
    await compare(`${label}, count in 1/4 of the matrix`, { deviceMemory: points.n ** 2 / 32 }, count);
  }
}
