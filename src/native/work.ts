import type { Kernel } from './addon.js';

/** How long work is carried out. None of these changes a result. */
export interface WorkOptions {
  /** Default: the processors that CPU affinity and cgroup limits allow. */
  threads?: number;
  /** Default: the fastest that the processor runs. */
  kernel?: Kernel;
  signal?: AbortSignal;
  /** Called now and then with the finished fraction, from 0 to 1. */
  onProgress?: (fraction: number) => void;
}
