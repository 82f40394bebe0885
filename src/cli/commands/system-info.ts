import { cpus } from 'node:os';
import { addon, resolveKernel, type Kernel } from '../../native/addon.js';
import { mpiAddon } from '../../native/mpi.js';
import { openClInfo, type OpenClInfo } from '../../causal-set/opencl/devices.js';
import { messageOf } from '../../support/errors.js';
import { resolveThreads } from '../../support/machine.js';
import { VERSION } from '../../support/version.js';

export interface SystemInfo {
  version: string;
  node: string;
  compiler: string;
  platform: string;
  processor: string;
  threads: number;
  kernels: Kernel[];
  kernel: Kernel;
  /** Its name and version, or why there is none and what to install. */
  mpi: { library: string | null; missing?: string };
  opencl: OpenClInfo;
}

function mpiInfo(): SystemInfo['mpi'] {
  try {
    return { library: mpiAddon().library.split(/[,\n]/)[0].replace(/\s+/g, ' ') };
  } catch (error) {
    return { library: null, missing: messageOf(error).replace(/\s*\n\s*/g, ' ') };
  }
}

/** What is installed, and what this machine offers. */
export function systemInfo(): SystemInfo {
  return {
    version: VERSION,
    node: process.versions.node,
    compiler: addon().compiler,
    platform: `${process.platform}-${process.arch}`,
    processor: cpus()[0]?.model ?? 'unknown',
    threads: resolveThreads(),
    kernels: addon().kernels(),
    kernel: resolveKernel(),
    mpi: mpiInfo(),
    opencl: openClInfo(),
  };
}
