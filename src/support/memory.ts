// How much memory this process may still take, under cgroup limits (Slurm, containers) and `ulimit -v`.
import { freemem, totalmem } from 'node:os';
import { cgroupMemory, systemFile } from './cgroup.js';
import { InputError } from './errors.js';

/** Less than this is granted without the cost of asking the system. */
const SMALL_BYTES = 2 ** 24;

function numberIn(path: string, pattern: RegExp): number | undefined {
  const digits = systemFile(path).match(pattern)?.[1];
  return digits === undefined ? undefined : Number(digits);
}

/** What `ulimit -v` leaves. */
export function availableAddresses(): number {
  const limit = numberIn('/proc/self/limits', /^Max address space\s+(\d+)/m) ?? Infinity;
  return limit - 1024 * (numberIn('/proc/self/status', /^VmSize:\s+(\d+)/m) ?? 0);
}

export function availableMemory(): number {
  // Only Linux counts the file cache, which it would give up, as free.
  const physical = process.platform === 'linux' ? freemem() : totalmem();
  return Math.max(0, Math.min(physical, cgroupMemory() - process.memoryUsage.rss(), availableAddresses()));
}

export function formatBytes(bytes: number): string {
  const units = ['bytes', 'kB', 'MB', 'GB', 'TB', 'PB', 'EB'];
  const rounded = Number(bytes.toPrecision(3));
  const power = Math.min(Math.floor(Math.log10(Math.max(rounded, 1)) / 3), units.length - 1);
  return `${Number((rounded / 1000 ** power).toPrecision(3))} ${units[power]}`;
}

/** Refuses work that will not fit. `what` is the subject of "... needs 3 GB of memory". */
export function requireMemory(bytes: number, what: string): void {
  if (bytes < SMALL_BYTES) return;
  const available = availableMemory();
  if (bytes <= available) return;
  throw new InputError(
    `${what} needs ${formatBytes(bytes)} of memory, and ${formatBytes(available)} is available`,
  );
}
