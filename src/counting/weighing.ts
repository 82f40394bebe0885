// The steps that given sets and random sets share: check the options, weigh the counts, store.
import { resolve } from 'node:path';
import * as v from 'valibot';
import { pathSchema, type TaskOptions } from '../generators/task.js';
import type { Communicator } from '../parallel/communicator.js';
import { InputError } from '../support/errors.js';
import { epsilonSchema, parseValue } from '../support/validation.js';
import { actionEntries, actionOf, type Convention } from '../causal-set/benincasa-dowker.js';
import type { CountedSet } from './records/checkpoint.js';
import { countingEntries, type CountingOptions } from './options.js';
import { formatActionResults } from './records/format-results.js';
import {
  collectResults,
  type ActionResults,
  type ActionRun,
  type ActionSample,
  type MpiReport,
} from './records/results.js';

export interface ActionJobOptions extends TaskOptions, CountingOptions {
  /** One ε or several, all weighed from one count. The default, 1, gives the local action. */
  epsilon?: number | number[];
  /** Default `bd`. */
  convention?: Convention;
  /** A new Arrow file for the results. */
  out?: string;
}

/** One number or a list of different ones, as a list. */
export function listOf(item: v.GenericSchema<number>, name: string): v.GenericSchema<unknown, number[]> {
  return v.pipe(
    v.unknown(),
    v.transform((value) => {
      const list = [value].flat().map((entry) => parseValue(item, entry, name));
      if (list.length === 0) throw new InputError(`${name} must be one number or more, not an empty list`);
      const repeated = list.toSorted((a, b) => a - b).find((entry, k, sorted) => entry === sorted[k + 1]);
      if (repeated !== undefined) throw new InputError(`${name} lists ${repeated} twice`);
      return list;
    }),
  );
}

export const actionJobOptions = {
  epsilon: v.optional(listOf(epsilonSchema, 'epsilon'), 1),
  convention: actionEntries.convention,
  ...countingEntries,
  out: v.optional(pathSchema),
};

/** The local action gives no weight to larger intervals. */
const LOCAL_SIZES = 4;

type Weighing = Pick<ActionRun, 'dim' | 'convention' | 'epsilons'>;

/** Hours of counting must not end at a convention that does not exist in this dimension. */
export function checkWeighing({ dim, convention }: Weighing): void {
  actionOf(0, [], { dim, convention });
}

export async function checkResultsPath(path: string, checkpoint?: string): Promise<void> {
  if (checkpoint !== undefined && resolve(checkpoint) === resolve(path)) {
    throw new InputError('out and checkpoint must be different files');
  }
  const { checkNewFile } = await import('../io/new-file.js');
  checkNewFile(path);
  if (/\.(csv|tsv|txt|json)$/i.test(path)) {
    throw new InputError(
      `the results are an Arrow file, so name it .arrow, not ${path}; --json prints them as text`,
    );
  }
}

export function weigh(
  { n, abundances }: CountedSet,
  { dim, convention, epsilons }: Weighing,
): Omit<ActionSample, 'n' | 'sample' | 'continuum'> {
  const actions = epsilons.map((epsilon) => actionOf(n, abundances, { dim, convention, epsilon }));
  return {
    relations: abundances.reduce((sum, count) => sum + count, 0),
    abundances,
    action: actions[0],
    actions,
    local_action: actionOf(n, abundances.slice(0, LOCAL_SIZES), { dim, convention }),
  };
}

/** Returns the results, after writing them to `out` if that is given. */
export async function finish(
  run: ActionRun,
  samples: ActionSample[],
  out: string | undefined,
  note: (line: string) => void,
): Promise<ActionResults> {
  const results = collectResults(run, samples);
  if (out === undefined) return results;
  const { createFile } = await import('../io/new-file.js');
  const { writeActionResults } = await import('./records/results-file.js');
  try {
    await createFile(out, (temporary) => writeActionResults(temporary, results));
  } catch (error) {
    // A full disk must not cost the means as well.
    note(formatActionResults(results));
    throw error;
  }
  return results;
}

/** Collective. Only the root has the counts, so only it calls `make`. */
export async function announce(
  comm: Communicator,
  mpi: MpiReport | undefined,
  make: () => Promise<ActionResults>,
): Promise<ActionResults> {
  if (!mpi) return make();
  const results = comm.isRoot ? { ...(await make()), mpi } : undefined;
  const brief = await comm.broadcast(() => {
    return { ...results!, samples: results!.samples.map((sample) => ({ ...sample, abundances: [] })) };
  });
  return results ?? brief;
}
