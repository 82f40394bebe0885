// Runs one job on every rank, so that all of them end, and end alike.
import { hostname } from 'node:os';
import * as v from 'valibot';
import { InputError, messageOf } from '../support/errors.js';
import { parseValue } from '../support/validation.js';
import { Abandoned, LEADER, Team } from './team.js';
import { FAREWELL, LONE_POST, openPost } from './world.js';

export interface MpiOptions {
  /** Shares the work among the ranks that mpirun started. Each of them must make the same call. */
  mpi?: boolean;
}

/** An error's class does not survive the trip between ranks. */
interface Fault {
  rank: number;
  name: string;
  message: string;
}

const teamSchema = v.object({
  mpi: v.optional(v.boolean('true or false')),
  signal: v.optional(v.instance(AbortSignal, 'an AbortSignal')),
});

const isAbort = (fault: Fault) => fault.name === 'AbortError';
const departure = (rank: number): Fault => ({
  rank,
  name: 'Error',
  message: `rank ${rank} ended before the job did`,
});

function faultOf({ rank, failure, leads }: Team): Fault | null {
  if (!failure || failure.error instanceof Abandoned) return null;
  const { error } = failure;
  const place = leads ? '' : `rank ${rank} on ${hostname()}: `;
  return { rank, name: error instanceof Error ? error.name : 'Error', message: place + messageOf(error) };
}

/** One failure aborts the other ranks, so an abort is the cause only if there is no other. */
function causeAmong(faults: (Fault | null)[]): Fault | null {
  const found = faults.filter((fault) => fault !== null).sort((a, b) => a.rank - b.rank);
  return found.find((fault) => !isAbort(fault)) ?? found[0] ?? null;
}

/** Resolves once every rank has sent its outcome or gone, with the fault that the job ends in. */
function verdictOf(team: Team): Promise<Fault | null> {
  return new Promise((resolve) => {
    const outcomes = new Map<number, Fault | null>();
    const record = (rank: number, fault: Fault | null) => {
      if (outcomes.has(rank)) return;
      if (fault) team.abandon();
      if (outcomes.set(rank, fault).size < team.size) return;
      const cause = causeAmong([...outcomes.values()]);
      team.sendToOthers('verdict', cause);
      resolve(cause);
    };
    team.on<Fault | null>('outcome', ({ from, value }) => record(from, value));
    team.on<Fault | null>('verdict', ({ value }) => resolve(value));
    team.on(FAREWELL, ({ from }) => {
      if (team.leads) return record(from, departure(from));
      team.abandon();
      resolve(departure(LEADER));
    });
  });
}

/** Without `mpi` the team is this process alone. If one rank throws, all throw that error. */
export async function together<Result>(
  options: MpiOptions & { signal?: AbortSignal },
  work: (team: Team) => Result | Promise<Result>,
): Promise<Result> {
  const { mpi, signal } = parseValue(teamSchema, options, 'the options');
  const post = mpi ? openPost() : LONE_POST;
  const team = new Team(post);
  const verdict = verdictOf(team);
  const interrupt = () => team.stop('signal');
  signal?.addEventListener('abort', interrupt);
  if (signal?.aborted) interrupt();

  let result;
  try {
    result = await work(team);
  } catch (error) {
    team.fail(error);
  }
  team.send(LEADER, 'outcome', faultOf(team));
  const fault = await verdict;
  signal?.removeEventListener('abort', interrupt);
  post.close();

  if (!fault) return result as Result;
  if (fault.rank === team.rank) throw team.failure?.error;
  const Kind = fault.name === 'InputError' ? InputError : Error;
  throw Object.assign(new Kind(fault.message), { name: fault.name });
}
