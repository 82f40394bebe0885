// The steps that given sets and random sets share: check the options, weigh the counts, store.
import { resolve } from 'node:path';
import { actionOf } from '../causal-set/benincasa-dowker.js';
import { checkNewFile } from '../io/atomic-file.js';
import type { Communicator } from '../parallel/communicator.js';
import { InputError } from '../support/errors.js';
import { sumOf } from '../support/lists.js';
import type { CountedSet } from './records/checkpoint.js';
import { formatActionResults } from './records/format-results.js';
import {
  collectResults,
  type ActionResults,
  type ActionRun,
  type ActionSample,
  type MpiReport,
} from './records/results.js';

/** The local action gives no weight to larger intervals. */
const LOCAL_SIZES = 4;

type Weighing = Pick<ActionRun, 'dim' | 'convention' | 'epsilons'>;

/** Hours of counting must not end at a convention that does not exist in this dimension. */
export function checkWeighing({ dim, convention }: Weighing): void {
  actionOf(0, [], { dim, convention });
}

export function checkResultsPath(path: string, checkpoint?: string): void {
  if (checkpoint !== undefined && resolve(checkpoint) === resolve(path)) {
    throw new InputError('out and checkpoint must be different files');
  }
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
    relations: sumOf(abundances),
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
  const { writeActionResults } = await import('./records/results-file.js');
  try {
    writeActionResults(out, results);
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
