// Lists the OpenCL devices, and chooses one.
import { openCl, type OpenClDevice } from '../../native/opencl.js';
import { InputError, messageOf } from '../../support/errors.js';
import { formatBytes } from '../../support/memory.js';

export interface OpenClInfo {
  devices: OpenClDevice[];
  /** Why there are none, and what to install. */
  missing?: string;
}

const DRIVER =
  "install your GPU's OpenCL driver, or PoCL for the processor (Debian, Ubuntu: pocl-opencl-icd)";
const TYPES_BEST_FIRST = ['gpu', 'accelerator', 'other', 'cpu'];

/** Never throws. */
export function openClInfo(): OpenClInfo {
  try {
    const devices = openCl().devices();
    if (devices?.length) return { devices };
    return { devices: [], missing: `there is no OpenCL ${devices ? 'device' : 'platform'}: ${DRIVER}` };
  } catch (error) {
    return { devices: [], missing: messageOf(error).replace(/\s*\n\s*/g, ' ') };
  }
}

/** One line for each device, or the reason that there is none. */
export function describeOpenCl({ devices, missing }: OpenClInfo): string[] {
  if (missing !== undefined) return [missing];
  return devices.map((device) => {
    const facts = [device.type, device.platform, formatBytes(device.globalMemory)];
    const state = obstacleOf(device, true) ?? 'double precision';
    return `${device.index}: ${device.name} (${facts.join(', ')}; ${state})`;
  });
}

export const nameOf = ({ index, name }: OpenClDevice): string => `OpenCL device ${index} (${name})`;

function obstacleOf(device: OpenClDevice, needsDoubles: boolean): string | undefined {
  if (!device.usable) return 'is unavailable, has no compiler or is big-endian';
  if (/^OpenCL C 1\.[01]\b/.test(device.language)) return `has ${device.language.trim()}, and 1.2 is needed`;
  if (needsDoubles && !device.doublePrecision) return 'lacks double precision, which relating points needs';
  return undefined;
}

/** The device with that index, or else the best that can do the work. */
export function chooseDevice(
  { devices, missing }: OpenClInfo,
  index: number | undefined,
  needsDoubles: boolean,
): OpenClDevice {
  if (missing !== undefined) throw new InputError(missing);
  if (index !== undefined && index >= devices.length) {
    throw new InputError(`there is no OpenCL device ${index}, only ${devices.map(nameOf).join(', ')}`);
  }
  const rank = (device: OpenClDevice) => TYPES_BEST_FIRST.indexOf(device.type);
  const ranked =
    index === undefined
      ? devices.toSorted((a, b) => rank(a) - rank(b) || b.globalMemory - a.globalMemory)
      : [devices[index]];
  // A GPU that cannot do the work is reported, rather than passed over for a slow emulation on the processor.
  const candidates = ranked.filter(({ type }) => type !== 'cpu' || ranked[0].type === 'cpu');
  const chosen = candidates.find((device) => !obstacleOf(device, needsDoubles));
  if (chosen) return chosen;
  const other = devices.find((device) => !obstacleOf(device, needsDoubles));
  const advice = `use the device cpu${other ? `, or deviceIndex ${other.index} (${other.name})` : ''}`;
  throw new InputError(`${nameOf(ranked[0])} ${obstacleOf(ranked[0], needsDoubles)}: ${advice}`);
}
