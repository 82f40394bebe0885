// What this process may use of the machine, under CPU affinity and cgroup limits (Slurm, containers).
import { availableParallelism } from 'node:os';
import { cgroupProcessors } from './cgroup.js';
import { integerIn, parseValue } from './validation.js';

export const MAX_THREADS = 1024;

export function resolveThreads(threads?: number): number {
  if (threads !== undefined) return parseValue(integerIn(1, MAX_THREADS), threads, 'threads');
  return Math.min(availableParallelism(), Math.ceil(cgroupProcessors()), MAX_THREADS);
}
