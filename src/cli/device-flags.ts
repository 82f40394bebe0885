// The flags that move linking and counting to an OpenCL device.
import type { Flag } from './commands/command.js';

export const deviceFlags: Flag[] = [
  { usage: '--device <name>', type: 'text', help: 'cpu (default) or opencl' },
  {
    usage: '--device-index <index>',
    type: 'number',
    help: 'which OpenCL device, as mcmc info numbers them (default: the largest GPU)',
  },
  {
    usage: '--device-memory <bytes>',
    type: 'number',
    help: "the most to allocate on it, such as 2e9 (default: 3/4 of the device's)",
  },
  {
    usage: '--device-tile <count>',
    type: 'number',
    help: 'elements along a tile of the matrix, a multiple of 64 (default: chosen to fit)',
  },
];
