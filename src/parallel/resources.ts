// Divides each node's processors and memory among the ranks that run on it.
import { readFileSync } from 'node:fs';
import { availableParallelism, hostname } from 'node:os';
import { range } from 'es-toolkit/math';
import { cgroupProcessors } from '../support/cgroup.js';
import { MAX_THREADS, resolveThreads } from '../support/machine.js';
import { availableMemory } from '../support/memory.js';
import type { Communicator } from './communicator.js';

/** What one rank sees, as if it were alone. */
export interface RankView {
  host: string;
  /** The processors that it is bound to. */
  processors: number[];
  /** The CPU quota of its cgroup, in processors. */
  quota: number;
  memory: number;
  /** If the user chose. */
  threads?: number;
}

export interface RankShare {
  host: string;
  threads: number;
  /** In bytes. */
  memory: number;
}

/** Only Linux binds ranks, and only it tells to what. */
function processorsOf(pid: number): number[] {
  try {
    const [, list] = /^Cpus_allowed_list:\s*(\S+)/m.exec(readFileSync(`/proc/${pid}/status`, 'utf8')) ?? [];
    return list.split(',').flatMap((run) => {
      const [first, last = first] = run.split('-').map(Number);
      return range(first, last + 1);
    });
  } catch {
    return range(0, availableParallelism());
  }
}

/** A processor that several ranks may use counts in equal parts for each. */
export function divide(views: RankView[]): RankShare[] {
  const users = new Map<string, number>();
  const keysOf = ({ host, processors }: RankView) => processors.map((processor) => `${host} ${processor}`);
  for (const view of views) {
    for (const key of [view.host, ...keysOf(view)]) users.set(key, (users.get(key) ?? 0) + 1);
  }
  return views.map((view) => {
    const { host, quota, memory } = view;
    const neighbours = users.get(host) ?? 1;
    const parts = keysOf(view).reduce((sum, key) => sum + 1 / (users.get(key) ?? 1), 0);
    const fair = Math.min(Math.round(parts), Math.ceil(quota / neighbours), MAX_THREADS);
    return { host, threads: view.threads ?? Math.max(fair, 1), memory: memory / neighbours };
  });
}

/** Collective. Returns every rank's share; `threads` is the user's choice for each rank, if there is one. */
export function shareResources(
  comm: Communicator,
  threads: number | undefined,
  note?: (line: string) => void,
): Promise<RankShare[]> {
  const own: RankView = {
    host: hostname(),
    processors: processorsOf(process.pid),
    quota: cgroupProcessors(),
    memory: availableMemory(),
    threads: threads === undefined && comm.size > 1 ? undefined : resolveThreads(threads),
  };
  return comm.allReduce(own, (views) => {
    const used = new Set(views.flatMap(({ host, processors }) => (host === own.host ? processors : []))).size;
    const launchers = 'OMPI_COMM_WORLD_SIZE' in process.env ? processorsOf(process.ppid).length : 0;
    if (used < Math.min(launchers, own.quota) && own.processors.length <= 2 && threads !== 1) {
      note?.(`mpirun bound the ranks to ${used} of ${launchers} processors; --bind-to none frees the rest`);
    }
    return divide(views);
  });
}
