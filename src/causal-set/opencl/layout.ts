// Fits a job within a device's limits. The sizes here are those of the buffers in core/opencl/.
import type { Geometry } from '../basics/geometry.js';
import type { DeviceLayout, OpenClDevice } from '../../native/opencl.js';
import { InputError } from '../../support/errors.js';
import { formatBytes } from '../../support/memory.js';
import { nameOf } from './devices.js';
import { TILE_STEP, type DeviceOptions } from './options.js';

export interface DeviceJob {
  task: 'link' | 'count';
  n: number;
  /** What the tiles are made from: points in this geometry, or one of the other two forms. */
  input: Geometry | 'permutation' | 'matrix';
}

/** The rest is left to the driver and the display. */
const MEMORY_SHARE = 3 / 4;
const RING_SIZE = 4;
const MIN_SLOTS = 2;
const MAX_UINT32 = 2 ** 32 - 1;
const MAX_BINS = 1024;
/** What `add_band` and `link_points` declare, and a little for a driver's own use. */
const LOCAL_BYTES = { count: 8192 + 256, link: 3584 + 256 };

const tileBytes = (tile: number) => tile ** 2 / 8;
/** A count keeps a summary with each tile. */
const slotBytes = (tile: number) => tileBytes(tile) + 4 * (tile / TILE_STEP) * Math.ceil(tile / 512);
const wholeBlocks = (elements: number) => TILE_STEP * Math.max(1, Math.ceil(elements / TILE_STEP));

/** Wide bands have compact blocks and keep a GPU busy, but waste products at the ends of intervals. */
const preferredTile = (n: number) => Math.min(Math.max(wholeBlocks(n / 8), 2048), 8192);

function inputBytes({ input }: DeviceJob, tile: number): number {
  if (input === 'matrix') return tileBytes(tile);
  if (input === 'permutation') return 2 * tile * 8;
  const components = input.space === 'sphere' && input.dim > 2 ? input.dim + 3 : input.dim;
  return 2 * tile * 8 * components;
}

/** The buffers that a job cannot do without. Transfers have a twin in pinned host memory, which is counted too. */
function buffersOf(job: DeviceJob, tile: number): number[] {
  const several = (count: number, bytes: number) => Array<number>(count).fill(bytes);
  const inputs = several(2 * RING_SIZE, inputBytes(job, tile));
  if (job.task === 'link') return [...inputs, ...several(2 * RING_SIZE, tileBytes(tile))];
  const sums = 4 * tile ** 2;
  const histograms = several(2, 4 * job.n);
  return [...inputs, ...several(MIN_SLOTS, slotBytes(tile)), sums, sums / TILE_STEP ** 2, ...histograms];
}

/** The layout, and the most bytes that it allocates. Throws an InputError that names a limit it cannot keep. */
export function planLayout(
  device: OpenClDevice,
  job: DeviceJob,
  { deviceMemory, deviceTile }: DeviceOptions = {},
): { layout: DeviceLayout; bytes: number } {
  const what = `${job.task}ing ${job.n} elements`;
  const refuse = (need: string) => new InputError(`${what} on ${nameOf(device)} needs ${need}`);
  if (device.localMemory < LOCAL_BYTES[job.task]) {
    const [needed, present] = [LOCAL_BYTES[job.task], device.localMemory].map(formatBytes);
    throw refuse(`${needed} of local memory, and it has ${present}`);
  }

  const budget = Math.min(deviceMemory ?? MEMORY_SHARE * device.globalMemory, device.globalMemory);
  const leastBytes = (tile: number) => buffersOf(job, tile).reduce((sum, bytes) => sum + bytes);
  const shortage = (tile: number) => {
    const largest = Math.max(...buffersOf(job, tile));
    if (largest > device.maxAllocation) {
      return `a buffer of ${formatBytes(largest)}, and its largest is ${formatBytes(device.maxAllocation)}`;
    }
    if (leastBytes(tile) <= budget) return undefined;
    return `${formatBytes(leastBytes(tile))} of its memory, and may use ${formatBytes(budget)}`;
  };

  let tile = Math.min(deviceTile ?? preferredTile(job.n), wholeBlocks(job.n));
  while (deviceTile === undefined && tile > TILE_STEP && shortage(tile)) tile -= TILE_STEP;
  if (shortage(tile)) throw refuse(`${shortage(tile)}, with tiles of ${tile}`);

  // One band's futures and every band's pasts are all that a count would keep.
  const bands = Math.ceil(job.n / tile);
  const wanted = job.task === 'count' ? bands + (bands * (bands + 1)) / 2 : 0;
  const kept = Math.min(wanted, Math.floor((budget - leastBytes(tile)) / slotBytes(tile)));
  const layout = {
    device: device.index,
    tile,
    slots: Math.min(MIN_SLOTS + kept, MAX_UINT32),
    lanes: [16, 8, 4, 2].find((lanes) => lanes ** 2 <= device.maxWorkGroup) ?? 1,
    bins: MAX_BINS,
    flushAt: MAX_UINT32,
  };
  return { layout, bytes: leastBytes(tile) + kept * slotBytes(tile) };
}
