// Runs chain jobs side by side. Chains share nothing, so where and when one runs cannot change it.
import { hasFunctions, type UserCode } from '../../mcmc/user-code.js';
import { availableAddresses } from '../../support/memory.js';
import { runChainJob, type ChainJob } from './chain-job.js';
import { JobThread } from './job-thread.js';

/** Gives the next job, or nothing when there are no more. */
export type JobSource = () => Promise<ChainJob | undefined>;

/** A worker's code, stack and heap, and the arena that malloc reserves for each thread. */
const WORKER_ADDRESS_BYTES = 160 * 2 ** 20;
/** Node's own threads take arenas too, as soon as they get work. */
const SPARE_ADDRESS_BYTES = 640 * 2 ** 20;

/** Under `ulimit -v`, V8 aborts the process when a worker finds no addresses. One thread needs no worker. */
export function threadsThatFit(bytesPerJob: number): number {
  return Math.max(
    Math.floor((availableAddresses() - SPARE_ADDRESS_BYTES) / (WORKER_ADDRESS_BYTES + bytesPerJob)),
    1,
  );
}

async function drainHere(next: JobSource, code: UserCode): Promise<void> {
  for (let job = await next(); job; job = await next()) await runChainJob(job, code);
}

async function drainInWorker(next: JobSource): Promise<void> {
  const thread = new JobThread<ChainJob, void>(new URL('chain-worker.js', import.meta.url));
  try {
    for (let job = await next(); job; job = await next()) await thread.run(job);
  } finally {
    await thread.close();
  }
}

/** After a failure, calls `stop` and waits until the other jobs have saved their work. */
export async function drainJobs(
  next: JobSource,
  threads: number,
  code: UserCode,
  stop: () => void,
): Promise<void> {
  if (threads === 1 || hasFunctions(code)) return drainHere(next, code);
  const failures: unknown[] = [];
  const fail = (error: unknown) => {
    failures.push(error);
    stop();
  };
  await Promise.all(Array.from({ length: threads }, () => drainInWorker(next).catch(fail)));
  if (failures.length > 0) throw failures[0];
}
