// Hands out numbered tasks to whichever rank is free, and adds up the ranks' progress.
import { sumOf } from '../support/lists.js';
import { ROOT, type Communicator } from './communicator.js';

const TELL_MILLISECONDS = 250;

/**
 * Collective. The result gives each number from 0 to one rank, and the first to each rank is its own.
 *
 * The root keeps the counter and answers for it. An MPI one-sided counter would need the same attention: without
 * hardware support it advances only while its owner calls MPI, and some installations have no windows over TCP.
 */
export function workQueue(comm: Communicator): () => Promise<number> {
  const topic = comm.topic();
  let next = comm.size;
  if (comm.isRoot) comm.serve(topic, () => ({ value: next++ }));
  let asked = 0;
  return async () => (asked++ === 0 ? comm.rank : (await comm.ask<number>(ROOT, topic)).value);
}

/** Collective. The result takes this rank's running total, and on the root returns that of all ranks. */
export function progressSum(comm: Communicator): (own: number) => number {
  const topic = comm.topic();
  const totals = new Float64Array(comm.size);
  comm.on<number>(topic, ({ from, value }) => (totals[from] = value));
  let due = 0;
  return (own) => {
    totals[comm.rank] = own;
    if (!comm.isRoot && performance.now() >= due) {
      comm.send(ROOT, topic, own);
      due = performance.now() + TELL_MILLISECONDS;
    }
    return sumOf(totals);
  };
}
