// The options that move linking and counting to an OpenCL device.
import * as v from 'valibot';
import { InputError } from '../../support/errors.js';
import { option, type Given } from '../../support/options.js';
import { integerIn, numberThat, oneOf, parseValue } from '../../support/validation.js';

/** Tiles are whole blocks of the kernels. */
export const TILE_STEP = 64;
/** Keeps every index within a tile in 32 bits. */
export const MAX_TILE = 2 ** 15;

const tileSchema = numberThat(
  (side) => side > 0 && side <= MAX_TILE && side % TILE_STEP === 0,
  `a multiple of ${TILE_STEP} up to ${MAX_TILE}`,
);

/** Where pairs are linked and intervals are counted. None of these changes a result. */
export const deviceOptions = {
  device: option(oneOf(['cpu', 'opencl']), 'where to link and count', 'cpu'),
  deviceIndex: option(
    integerIn(0),
    'which OpenCL device, as mcmc info numbers them (default: the largest GPU)',
  ),
  deviceMemory: option(
    numberThat((bytes) => bytes >= 1, 'a positive number of bytes'),
    "the most bytes to allocate on it, such as 2e9 (default: 3/4 of the device's)",
  ),
  deviceTile: option(
    tileSchema,
    'elements along a tile of the matrix, a multiple of 64 (default: chosen to fit)',
  ),
};

export type DeviceOptions = Given<typeof deviceOptions>;

/** The device options among others, checked. */
export function deviceOptionsOf(given: DeviceOptions): DeviceOptions {
  const { device, deviceIndex, deviceMemory, deviceTile } = given;
  const settings = { deviceIndex, deviceMemory, deviceTile };
  const stray = Object.entries(settings).find(([, value]) => value !== undefined);
  if (device === undefined && !stray) return {};
  const options = parseValue(v.object(deviceOptions), { device, ...settings }, 'the options');
  if (device !== 'opencl' && stray) throw new InputError(`${stray[0]} applies only to the device opencl`);
  return options;
}
