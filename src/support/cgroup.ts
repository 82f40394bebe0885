// The limits that Slurm and containers set through control groups, version 1 or 2.
import { readFileSync } from 'node:fs';
import { posix } from 'node:path';

/** Empty where the system has no such file. */
export function systemFile(path: string): string {
  try {
    return readFileSync(path, 'utf8');
  } catch {
    return '';
  }
}

/** The least limit of this process's group and its ancestors. `limitOf` gives no positive number for "none". */
function tightest(
  root: string,
  controller: string,
  limitOf: (read: (file: string) => string, version: 1 | 2) => number,
): number {
  let least = Infinity;
  for (const [, controllers, path] of systemFile(`${root}/proc/self/cgroup`).matchAll(
    /^\d+:([^:]*):(\/.*)$/gm,
  )) {
    if (controllers !== '' && !controllers.split(',').includes(controller)) continue;
    for (let group = path; ; group = posix.dirname(group)) {
      const read = (file: string) => systemFile(`${root}/sys/fs/cgroup/${controllers}${group}/${file}`);
      const limit = limitOf(read, controllers ? 1 : 2);
      if (limit > 0) least = Math.min(least, limit);
      if (group === '/') break;
    }
  }
  return least;
}

export function cgroupProcessors(root = ''): number {
  return tightest(root, 'cpu', (read, version) => {
    const [quota, period] =
      version === 1 ? [read('cpu.cfs_quota_us'), read('cpu.cfs_period_us')] : read('cpu.max').split(' ');
    return Number(quota) / Number(period);
  });
}

/** In bytes. */
export function cgroupMemory(root = ''): number {
  return tightest(root, 'memory', (read, version) =>
    Number(read(version === 1 ? 'memory.limit_in_bytes' : 'memory.max')),
  );
}
