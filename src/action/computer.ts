// The steps that given sets and random sets share: check the options, count once, weigh the counts, store.
import * as v from 'valibot';
import { COUNT_ALGORITHMS, countIntervals } from '../causal-set/count.js';
import type { CountAlgorithm, CountOptions, CountSource } from '../causal-set/count.js';
import { pathSchema, type TaskOptions } from '../generators/task.js';
import { InputError } from '../support/errors.js';
import { epsilonSchema, oneOf, parseValue } from '../support/validation.js';
import { actionEntries, actionOf, type Convention } from './benincasa-dowker.js';
import { formatActionResults } from './format-results.js';
import { collectResults, type ActionResults, type ActionRun, type ActionSample } from './results.js';

export interface ComputerOptions extends TaskOptions {
  /** One ε or several, all weighed from one count. The default, 1, gives the local action. */
  epsilon?: number | number[];
  /** Default `bd`. */
  convention?: Convention;
  /** How to count the intervals. Default `auto`. */
  algorithm?: CountAlgorithm;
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

export const computerEntries = {
  epsilon: v.optional(listOf(epsilonSchema, 'epsilon'), 1),
  convention: actionEntries.convention,
  algorithm: v.optional(oneOf(COUNT_ALGORITHMS)),
  out: v.optional(pathSchema),
};

/** The local action gives no weight to larger intervals. */
const LOCAL_SIZES = 4;

type Weighing = Pick<ActionRun, 'dim' | 'convention' | 'epsilons'>;

/** Hours of counting must not end at a convention that does not exist in this dimension. */
export function checkWeighing({ dim, convention }: Weighing): void {
  actionOf(0, [], { dim, convention });
}

export async function checkResultsPath(path: string): Promise<void> {
  const { checkNewFile } = await import('../formats/new-file.js');
  checkNewFile(path);
  if (/\.(csv|tsv|txt|json)$/i.test(path)) {
    throw new InputError(
      `the results are an Arrow file, so name it .arrow, not ${path}; --json prints them as text`,
    );
  }
}

/** The one place where the action computer counts intervals. */
export async function measure(
  source: CountSource,
  n: number,
  { dim, convention, epsilons }: Weighing,
  counting: CountOptions,
): Promise<Omit<ActionSample, 'n' | 'sample' | 'continuum'>> {
  const abundances = await countIntervals(source, counting);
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
  const { createFile } = await import('../formats/new-file.js');
  const { writeActionResults } = await import('./results-file.js');
  try {
    await createFile(out, (temporary) => writeActionResults(temporary, results));
  } catch (error) {
    // A full disk must not cost the means as well.
    note(formatActionResults(results));
    throw error;
  }
  return results;
}
