// How a study is carried out. None of this changes its rows, so none of it is stored.
import * as v from 'valibot';
import type { TaskOptions } from '../../generators/task.js';
import { shareResources } from '../../parallel/resources.js';
import type { Communicator } from '../../parallel/communicator.js';
import { onAllRanks, type MpiOptions } from '../../parallel/all-ranks.js';
import { resolveKernel, type Kernel } from '../../native/addon.js';
import { parseDuration } from '../../support/duration.js';
import { InputError } from '../../support/errors.js';
import { resolveThreads } from '../../support/machine.js';
import { parseValue } from '../../support/validation.js';
import type { WorkOptions } from '../../native/work.js';

export interface ControlOptions extends WorkOptions {
  /** Stops early, ready to resume: seconds, or text such as `12h`. */
  maxTime?: number | string;
  /** The time between checkpoints. Default 10 s. */
  checkpointEvery?: number | string;
  /** Called once the folder exists, before any sampling. */
  onStart?: (study: { out: string; seed: string }) => void;
}

export interface SharingOptions extends MpiOptions {
  /** `I/K`: runs only every Kth chain of a scan. I counts from 0 or from 1, as K/K means 0/K. */
  shard?: string;
}

export interface Controls extends Pick<ControlOptions, 'signal' | 'onProgress' | 'onStart'> {
  threads: number;
  kernel: Kernel;
  /** On the clock of performance.now(). */
  deadline: number;
  checkpointSeconds: number;
  shard?: { index: number; count: number };
  mpi?: boolean;
}

export const CONTROL_KEYS = [
  'threads',
  'kernel',
  'signal',
  'onProgress',
  'onStart',
  'maxTime',
  'checkpointEvery',
];
export const SHARING_KEYS = ['shard', 'mpi'];

export const folderSchema = v.pipe(v.string('a path'), v.regex(/^[^\0]+$/, 'a path'));

function parseShard(text: string): Controls['shard'] {
  const [index, count] = /^(\d{1,9})\/(\d{1,9})$/.exec(text)?.slice(1).map(Number) ?? [];
  if (count >= 1 && index <= count) return { index: index % count, count };
  throw new InputError(`shard must be I/K with I from 0 to K, such as 3/8, not ${JSON.stringify(text)}`);
}

/** Separates the controls from the options that describe the study. */
export function takeControls<Options extends ControlOptions & SharingOptions>(
  options: Options,
): [Controls, Omit<Options, keyof ControlOptions | keyof SharingOptions>] {
  const {
    threads,
    kernel,
    signal,
    onProgress,
    onStart,
    maxTime,
    checkpointEvery = 10,
    shard,
    mpi,
    ...rest
  } = options;
  const callback = v.optional(v.function('a function'));
  parseValue(v.object({ onProgress: callback, onStart: callback }), options, 'the options');
  const controls = {
    threads: resolveThreads(threads),
    kernel: resolveKernel(kernel),
    deadline:
      maxTime === undefined ? Infinity : performance.now() + 1000 * parseDuration(maxTime, 'max-time'),
    checkpointSeconds: parseDuration(checkpointEvery, 'checkpoint-every'),
    shard: shard === undefined ? undefined : parseShard(shard),
    ...{ signal, onProgress, onStart, mpi },
  };
  return [controls, rest];
}

/** Runs `work` on every rank, with the controls of that rank. */
export function withControls<
  Options extends ControlOptions & SharingOptions & Pick<TaskOptions, 'onNote'>,
  Result,
>(
  options: Options,
  work: (comm: Communicator, ...taken: ReturnType<typeof takeControls<Options>>) => Promise<Result>,
): Promise<Result> {
  return onAllRanks(options, async (comm) => {
    const [controls, rest] = takeControls(options);
    if (!controls.mpi) return work(comm, controls, rest);
    const { threads } = (await shareResources(comm, options.threads, options.onNote))[comm.rank];
    return work(comm, { ...controls, threads, signal: comm.signal }, rest);
  });
}
