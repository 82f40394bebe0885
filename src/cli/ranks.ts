// Makes the ranks of an MPI job speak as one command.
import { setTimeout as delay } from 'node:timers/promises';
import { mpiRank } from '../parallel/launcher.js';
import type { Command, Options } from './commands/command.js';
import { collectOptions } from './options.js';

/** Longer than mpirun takes to end a job whose rank 0 has failed. */
const PATIENCE_MILLISECONDS = 5000;

/** Starts MPI first, so that a bad flag or run file is one error of the whole job. */
export async function collectOnAllRanks(command: Command, given: Options): Promise<Options> {
  const { onAllRanks } = await import('../parallel/all-ranks.js');
  return onAllRanks({ mpi: true }, () => collectOptions(command, given));
}

export async function rankOf(): Promise<{ rank: number; joined: boolean }> {
  const joined = (await import('../parallel/transport.js')).joinedRank();
  return { rank: joined ?? mpiRank(), joined: joined !== undefined };
}

/**
 * Whether rank 0 reports this rank's error. Until MPI has started, nobody can tell it: if it has the same error,
 * the launcher soon ends this rank too, and if not, this rank must speak.
 */
export async function isLeftToRankZero(signal: AbortSignal): Promise<boolean> {
  const { rank, joined } = await rankOf();
  if (rank === 0 || joined) return rank > 0;
  return delay(PATIENCE_MILLISECONDS, false, { signal }).catch(() => true);
}
