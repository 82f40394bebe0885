// What this process may use of the machine, under CPU affinity and cgroup limits (Slurm, containers).
import { readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { posix } from 'node:path';
import { integerIn, parseValue } from './validation.js';

export const MAX_THREADS = 1024;

function readIfPresent(path: string): string {
  try {
    return readFileSync(path, 'utf8');
  } catch {
    return '';
  }
}

/** The tightest CPU quota, in processors, of this process's cgroup (v1 or v2) and its ancestors. */
export function cgroupProcessors(root = ''): number {
  let limit = Infinity;
  for (const line of readIfPresent(`${root}/proc/self/cgroup`).split('\n')) {
    const [, controllers, path] = /^\d+:([^:]*):(\/.*)$/.exec(line) ?? [];
    if (!path || (controllers !== '' && !controllers.split(',').includes('cpu'))) continue;
    for (let group = path; ; group = posix.dirname(group)) {
      const read = (file: string) => readIfPresent(`${root}/sys/fs/cgroup/${controllers}${group}/${file}`);
      const [quota, period] = controllers
        ? [read('cpu.cfs_quota_us'), read('cpu.cfs_period_us')]
        : read('cpu.max').split(' ');
      const processors = Number(quota) / Number(period);
      if (processors > 0) limit = Math.min(limit, processors);
      if (group === '/') break;
    }
  }
  return limit;
}

export function resolveThreads(threads?: number): number {
  if (threads !== undefined) return parseValue(integerIn(1, MAX_THREADS), threads, 'threads');
  return Math.min(availableParallelism(), Math.ceil(cgroupProcessors()), MAX_THREADS);
}
