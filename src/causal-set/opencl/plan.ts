// Chooses the device and the layout of a job, or refuses it before anything is allocated.
import type { DeviceLayout } from '../../native/opencl.js';
import { availableMemory, requireMemory } from '../../support/memory.js';
import { BYTES_PER_ELEMENT, matrixWords } from '../basics/footprint.js';
import { checkSize } from '../basics/geometry.js';
import { chooseDevice, openClInfo } from './devices.js';
import { planLayout, type DeviceJob } from './layout.js';
import type { DeviceOptions } from './options.js';

export function planJob(job: DeviceJob, options: DeviceOptions): DeviceLayout {
  const n = checkSize(job.n);
  const device = chooseDevice(openClInfo(), options.deviceIndex, typeof job.input === 'object');
  const holdsMatrix = job.task === 'link' || job.input === 'matrix';
  const hostBytes = n * BYTES_PER_ELEMENT + (holdsMatrix ? 4 * matrixWords(n) : 0);
  requireMemory(hostBytes, `${job.task}ing ${n} elements`);

  // A processor's driver reports the machine's memory, whatever this process is allowed.
  const globalMemory =
    device.type === 'cpu'
      ? Math.min(device.globalMemory, availableMemory() - hostBytes)
      : device.globalMemory;
  return planLayout({ ...device, globalMemory }, job, options).layout;
}
