import { cpus } from 'node:os';
import { addon, resolveKernel, type Kernel } from '../native/addon.js';
import { resolveThreads } from './machine.js';
import { VERSION } from './version.js';

export interface SystemInfo {
  version: string;
  node: string;
  compiler: string;
  platform: string;
  processor: string;
  threads: number;
  kernels: Kernel[];
  kernel: Kernel;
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
  };
}
