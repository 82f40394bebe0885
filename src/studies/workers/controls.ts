// How a study is carried out. None of this changes its rows, so none of it is stored.
import * as v from 'valibot';
import { taskOf, taskOptions, type Task } from '../../native/work.js';
import { mpiOptions, onAllRanks } from '../../parallel/all-ranks.js';
import type { Communicator } from '../../parallel/communicator.js';
import { shareResources } from '../../parallel/resources.js';
import { durationSchema } from '../../support/duration.js';
import { InputError } from '../../support/errors.js';
import { callback, option, splitOptions, type Checked, type Given } from '../../support/options.js';

function parseShard(text: string): { index: number; count: number } {
  const [index, count] = /^(\d{1,9})\/(\d{1,9})$/.exec(text)?.slice(1).map(Number) ?? [];
  if (count >= 1 && index <= count) return { index: index % count, count };
  throw new InputError(`shard must be I/K with I from 0 to K, such as 3/8, not ${JSON.stringify(text)}`);
}

export const controlOptions = {
  maxTime: option(
    durationSchema('max-time'),
    'stop early, ready to resume, with exit code 75: 90s, 45m, 12h',
  ),
  checkpointEvery: option(durationSchema('checkpoint-every'), 'the most work that a kill can cost', '10s'),
  ...taskOptions,
  /** Called once the folder exists, before any sampling. */
  onStart: callback<(study: { out: string; seed: string }) => void>(),
  /** Called before each round of an estimate, with the time left. It is a least time until it `isSure`. */
  onForecast: callback<(left: { seconds: number; isSure: boolean }) => void>(),
};

export const sharingOptions = {
  /** I counts from 0 or from 1, as K/K means 0/K. */
  shard: option(
    v.pipe(v.string('text'), v.transform(parseShard)),
    "I/K: run every Kth of a scan's chains, for a job array",
  ),
  ...mpiOptions,
};

const allControls = { ...controlOptions, ...sharingOptions };
type ControlOptions = Given<typeof allControls>;

export type Controls = Checked<typeof allControls> &
  Task['work'] & {
    note: Task['note'];
    /** On the clock of performance.now(). */
    deadline: number;
    /** That share the work. */
    ranks: number;
  };

/** Separates the controls from the options that describe the study. */
export function takeControls<Options extends ControlOptions>(
  options: Options,
): [Controls, Omit<Options, keyof ControlOptions>] {
  const [given, rest] = splitOptions(allControls, options);
  const { work, note } = taskOf(given);
  return [
    { ...given, ...work, note, ranks: 1, deadline: performance.now() + 1000 * (given.maxTime ?? Infinity) },
    rest,
  ];
}

/** Runs `work` on every rank, with the controls of that rank. */
export function withControls<Options extends ControlOptions, Result>(
  options: Options,
  work: (comm: Communicator, ...taken: ReturnType<typeof takeControls<Options>>) => Promise<Result>,
): Promise<Result> {
  return onAllRanks(options, async (comm) => {
    const [controls, rest] = takeControls(options);
    if (!controls.mpi) return work(comm, controls, rest);
    const { threads } = (await shareResources(comm, options.threads, controls.note))[comm.rank];
    return work(comm, { ...controls, threads, ranks: comm.size, signal: comm.signal }, rest);
  });
}
