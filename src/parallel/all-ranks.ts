// Runs one job on every rank, so that all of them end, and end alike.
import { hostname } from 'node:os';
import * as v from 'valibot';
import { watchOptions } from '../native/work.js';
import { InputError, messageOf } from '../support/errors.js';
import { option, type Given } from '../support/options.js';
import { parseValue, switchSchema } from '../support/validation.js';
import { Abandoned, Communicator, ROOT } from './communicator.js';
import { FAREWELL, SINGLE_PROCESS, openChannel } from './transport.js';

/** With `mpi`, each rank must make the same call. */
export const mpiOptions = { mpi: option(switchSchema, 'share the work among the ranks that mpirun started') };
export type MpiOptions = Given<typeof mpiOptions>;

/** An error's class does not survive the trip between ranks. */
interface Fault {
  rank: number;
  name: string;
  message: string;
}

const jobSchema = v.object({ ...mpiOptions, signal: watchOptions.signal });

const isAbort = (fault: Fault) => fault.name === 'AbortError';
const departure = (rank: number): Fault => ({
  rank,
  name: 'Error',
  message: `rank ${rank} ended before the job did`,
});

function faultOf({ rank, failure, isRoot }: Communicator): Fault | null {
  if (!failure || failure.error instanceof Abandoned) return null;
  const { error } = failure;
  const place = isRoot ? '' : `rank ${rank} on ${hostname()}: `;
  return { rank, name: error instanceof Error ? error.name : 'Error', message: place + messageOf(error) };
}

/** One failure aborts the other ranks, so an abort is the cause only if there is no other. */
function causeAmong(faults: (Fault | null)[]): Fault | null {
  const found = faults.filter((fault) => fault !== null).sort((a, b) => a.rank - b.rank);
  return found.find((fault) => !isAbort(fault)) ?? found[0] ?? null;
}

/** Resolves once every rank has sent its outcome or gone, with the fault that the job ends in. */
function agreedFaultOf(comm: Communicator): Promise<Fault | null> {
  return new Promise((resolve) => {
    const outcomes = new Map<number, Fault | null>();
    const record = (rank: number, fault: Fault | null) => {
      if (outcomes.has(rank)) return;
      if (fault) comm.abandon();
      if (outcomes.set(rank, fault).size < comm.size) return;
      const cause = causeAmong([...outcomes.values()]);
      comm.sendToOthers('agreed', cause);
      resolve(cause);
    };
    comm.on<Fault | null>('outcome', ({ from, value }) => record(from, value));
    comm.on<Fault | null>('agreed', ({ value }) => resolve(value));
    comm.on(FAREWELL, ({ from }) => {
      if (comm.isRoot) return record(from, departure(from));
      comm.abandon();
      resolve(departure(ROOT));
    });
  });
}

/** Without `mpi` the job is this process alone. If one rank throws, all throw that error. */
export async function onAllRanks<Result>(
  options: MpiOptions & { signal?: AbortSignal },
  work: (comm: Communicator) => Result | Promise<Result>,
): Promise<Result> {
  const { mpi, signal } = parseValue(jobSchema, options, 'the options');
  const channel = mpi ? openChannel() : SINGLE_PROCESS;
  const comm = new Communicator(channel);
  const agreed = agreedFaultOf(comm);
  const interrupt = () => comm.stop('signal');
  signal?.addEventListener('abort', interrupt);
  if (signal?.aborted) interrupt();

  let result;
  try {
    result = await work(comm);
  } catch (error) {
    comm.fail(error);
  }
  comm.send(ROOT, 'outcome', faultOf(comm));
  const fault = await agreed;
  signal?.removeEventListener('abort', interrupt);
  channel.close();

  if (!fault) return result as Result;
  if (fault.rank === comm.rank) throw comm.failure?.error;
  const Kind = fault.name === 'InputError' ? InputError : Error;
  throw Object.assign(new Kind(fault.message), { name: fault.name });
}
