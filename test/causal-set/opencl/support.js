// What the OpenCL tests share.
import { openClInfo } from '../../../dist/causal-set/opencl/devices.js';
import { RandomStream } from '../../../dist/support/random-stream.js';
import { createSpacetime } from '../../../dist/spacetimes/create.js';
import { sprinkle } from '../../../dist/spacetimes/sprinkle.js';

const { devices } = openClInfo();
export const device = devices.find(({ doublePrecision }) => doublePrecision);
export const missing = device ? undefined : 'OpenCL: ocl-icd-opencl-dev and pocl-opencl-icd';

export const onDevice = (options) => ({ device: 'opencl', deviceIndex: device.index, ...options });
export const randomStream = (name) => RandomStream.derive('opencl', name, 0);
export const sprinkled = (options, n) => sprinkle(createSpacetime(options), n, randomStream(`set of ${n}`));
export const diamond = (dim, n) => sprinkled({ spacetime: 'minkowski-diamond', dim }, n);
