// The mean action of random causal sets.
import * as v from 'valibot';
import { setEntries, type SetOptions } from '../generators/options.js';
import { randomSets } from '../generators/random-sets.js';
import { parseTask } from '../generators/task.js';
import type { Team } from '../mpi/team.js';
import { together } from '../mpi/together.js';
import { drawSeed } from '../random/stream.js';
import { InputError } from '../support/errors.js';
import { integerIn, positiveNumber } from '../support/validation.js';
import { readCheckpoint, type CountedSet } from './checkpoint.js';
import {
  announce,
  checkResultsPath,
  checkWeighing,
  computerEntries,
  finish,
  listOf,
  weigh,
} from './computer.js';
import type { ComputerOptions } from './computer.js';
import { Counter, type SetList } from './counter.js';
import { takeCounting } from './counting-options.js';
import type { ActionResults, ActionSample } from './results.js';

export interface SampleActionOptions extends SetOptions, ComputerOptions {
  /** One number of elements, or several. */
  n?: number | number[];
  /** In place of `n`: Poisson sprinklings at one density, or several. */
  density?: number | number[];
  /** The number of sets of each size. Default 1. */
  samples?: number;
}

/** Every sample is kept and returned. */
const MAX_ROWS = 1_000_000;

const sampleEntries = {
  ...setEntries,
  ...computerEntries,
  n: v.optional(listOf(integerIn(1), 'n')),
  density: v.optional(listOf(positiveNumber, 'density')),
  samples: v.optional(integerIn(1, MAX_ROWS), 1),
};

async function sampleOn(team: Team, options: SampleActionOptions): Promise<ActionResults> {
  const task = parseTask(sampleEntries, options);
  const [counting, { epsilon: epsilons, convention, out, samples: count, ...choice }] = takeCounting(
    task.given,
  );
  const { checkpoint } = counting;
  const note = team.leads ? task.note : () => {};
  const counter = await Counter.create(team, counting, task, options.threads);
  const seed = await team.fromLeader(() => {
    const stored = checkpoint === undefined ? undefined : readCheckpoint(checkpoint);
    return String(choice.seed ?? stored?.seed ?? drawSeed());
  });
  const sets = await randomSets({ ...choice, seed });
  const { family, sizes, dim } = sets;
  const run = { dim, convention, epsilons, seed, parameters: { ...sets.parameters, samples: count } };
  checkWeighing(run);
  if (sizes.length * count * epsilons.length > MAX_ROWS) {
    throw new InputError(`sizes × samples × epsilons must be at most ${MAX_ROWS}`);
  }
  const sizeOf = (number: number) => sizes[Math.floor(number / count)];
  const list: SetList = {
    ...{ sizes, samples: count, shape: family.shape, seed },
    identity: () => JSON.stringify(run.parameters),
    draw: (number, signal) => sets.draw(sizeOf(number), number % count, signal),
  };
  const plans = counter.check(list);
  sets.assertFit();
  if (out !== undefined && team.leads) await checkResultsPath(out, checkpoint);
  if (choice.seed === undefined) note(`seed ${seed}`);

  const sampleOf = ([number, set]: [number, CountedSet]): ActionSample => {
    const size = sizeOf(number);
    const limit = family.continuum?.(size, dim) ?? null;
    const continuum = limit !== null && convention === 'surya' ? 2 * limit : limit;
    const label = { n: set.n, sample: number % count, ...(sets.poisson && { expected_n: size }) };
    return { ...label, ...weigh(set, run), continuum };
  };
  const conclude = (complete: boolean) =>
    finish({ ...run, complete }, [...counter.counted].sort(([a], [b]) => a - b).map(sampleOf), out, note);
  const report = await counter.count(list, plans).catch(async (error: unknown) => {
    if (out !== undefined && checkpoint === undefined && counter.counted.size > 0) {
      const { samples } = await conclude(false);
      note(`wrote the ${samples.length} of ${sizes.length * count} sets that were finished to ${out}`);
    }
    throw error;
  });
  return announce(team, report, () => conclude(true));
}

/** If it is aborted or fails, the finished sets are still written: to `checkpoint`, or else to `out`. */
export function sampleAction(options: SampleActionOptions): Promise<ActionResults> {
  return together(options, (team) => sampleOn(team, options));
}
