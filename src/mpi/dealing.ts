// Hands out numbered tasks to whichever rank is free, and adds up the ranks' progress.
import { LEADER, type Team } from './team.js';

const TELL_MILLISECONDS = 250;

/**
 * Collective. The result gives each number from 0 to one rank, and the first to each rank is its own.
 *
 * The leader keeps the counter and answers for it. An MPI one-sided counter would need the same attention: without
 * hardware support it advances only while its owner calls MPI, and some installations have no windows over TCP.
 */
export function dealer(team: Team): () => Promise<number> {
  const topic = team.topic();
  let next = team.size;
  if (team.leads) team.serve(topic, () => ({ value: next++ }));
  let asked = 0;
  return async () => (asked++ === 0 ? team.rank : (await team.ask<number>(LEADER, topic)).value);
}

/** Collective. The result takes this rank's running total, and on the leader returns that of all ranks. */
export function progressSum(team: Team): (own: number) => number {
  const topic = team.topic();
  const totals = new Float64Array(team.size);
  team.on<number>(topic, ({ from, value }) => (totals[from] = value));
  let due = 0;
  return (own) => {
    totals[team.rank] = own;
    if (!team.leads && performance.now() >= due) {
      team.send(LEADER, topic, own);
      due = performance.now() + TELL_MILLISECONDS;
    }
    return totals.reduce((sum, total) => sum + total);
  };
}
