// The options that move linking and counting to an OpenCL device.
import * as v from 'valibot';
import { InputError } from '../../support/errors.js';
import { integerIn, numberThat, oneOf, parseValue } from '../../support/validation.js';

/** Tiles are whole blocks of the kernels. */
export const TILE_STEP = 64;
/** Keeps every index within a tile in 32 bits. */
export const MAX_TILE = 2 ** 15;

/** Where pairs are linked and intervals are counted. None of these changes a result. */
export interface DeviceOptions {
  /** Default `cpu`. */
  device?: 'cpu' | 'opencl';
  /** Which OpenCL device, as `mcmc info` numbers them. Default: a GPU before any other, then the one with most memory. */
  deviceIndex?: number;
  /** The most bytes to allocate on the device. Default: three quarters of its memory. */
  deviceMemory?: number;
  /** The elements along one side of a tile of the matrix, a multiple of 64. Default: chosen to fit. */
  deviceTile?: number;
}

export const deviceEntries = {
  device: v.optional(oneOf(['cpu', 'opencl'])),
  deviceIndex: v.optional(integerIn(0)),
  deviceMemory: v.optional(numberThat((bytes) => bytes >= 1, 'a positive number of bytes')),
  deviceTile: v.optional(
    numberThat(
      (side) => side > 0 && side <= MAX_TILE && side % TILE_STEP === 0,
      `a multiple of ${TILE_STEP} up to ${MAX_TILE}`,
    ),
  ),
};

/** The device options among others, checked. */
export function deviceOptionsOf(given: DeviceOptions): DeviceOptions {
  const { device, deviceIndex, deviceMemory, deviceTile } = given;
  const settings = { deviceIndex, deviceMemory, deviceTile };
  const stray = Object.entries(settings).find(([, value]) => value !== undefined);
  if (device === undefined && !stray) return {};
  const options = parseValue(v.object(deviceEntries), { device, ...settings }, 'the options');
  if (device !== 'opencl' && stray) throw new InputError(`${stray[0]} applies only to the device opencl`);
  return options;
}
