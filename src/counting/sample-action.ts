// The mean action of random causal sets.
import { memoize } from 'es-toolkit/function';
import { randomSets } from '../generators/random-sets.js';
import { taskOf } from '../native/work.js';
import { onAllRanks } from '../parallel/all-ranks.js';
import type { Communicator } from '../parallel/communicator.js';
import { meanAction } from '../spacetimes/pairs/mean-action.js';
import { InputError } from '../support/errors.js';
import { drawSeed } from '../support/random-stream.js';
import { parseOptions } from '../support/validation.js';
import { MAX_ROWS, countingOf, sampleOptions, type SampleActionOptions } from './options.js';
import { readCheckpoint, type CountedSet } from './records/checkpoint.js';
import type { ActionResults, ActionSample } from './records/results.js';
import { CountScheduler, type SetList } from './scheduler.js';
import { announce, checkResultsPath, checkWeighing, finish, weigh } from './weighing.js';

async function sampleOn(comm: Communicator, options: SampleActionOptions): Promise<ActionResults> {
  const choice = parseOptions(sampleOptions, options);
  const { epsilon: epsilons, convention, out, samples: count } = choice;
  const [task, counting] = [taskOf(choice), countingOf(choice)];
  const { checkpoint } = counting;
  const note = comm.isRoot ? task.note : () => {};
  const scheduler = await CountScheduler.create(comm, counting, task, options.threads);
  const seed = await comm.broadcast(() => {
    const stored = checkpoint === undefined ? undefined : readCheckpoint(checkpoint);
    return choice.seed ?? stored?.seed ?? drawSeed();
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
  const plans = scheduler.check(list);
  sets.assertFit();
  if (out !== undefined && comm.isRoot) checkResultsPath(out, checkpoint);
  if (choice.seed === undefined) note(`seed ${seed}`);

  const expectedAt = memoize((size: number) =>
    epsilons.map((epsilon) =>
      family.pairs ? meanAction(family.pairs, size, sets.poisson, { dim, epsilon, convention }) : null,
    ),
  );
  const sampleOf = ([number, set]: [number, CountedSet]): ActionSample => {
    const size = sizeOf(number);
    const limit = family.continuum?.(size, dim) ?? null;
    const continuum = limit !== null && convention === 'surya' ? 2 * limit : limit;
    const label = { n: set.n, sample: number % count, ...(sets.poisson && { expected_n: size }) };
    return {
      ...label,
      ...weigh(set, run),
      continuum,
      ...(limit !== null && { expected_actions: expectedAt(size) }),
    };
  };
  const conclude = (complete: boolean) =>
    finish({ ...run, complete }, [...scheduler.counted].sort(([a], [b]) => a - b).map(sampleOf), out, note);
  const report = await scheduler.count(list, plans).catch(async (error: unknown) => {
    if (out !== undefined && checkpoint === undefined && scheduler.counted.size > 0) {
      const { samples } = await conclude(false);
      note(`wrote the ${samples.length} of ${sizes.length * count} sets that were finished to ${out}`);
    }
    throw error;
  });
  return announce(comm, report, () => conclude(true));
}

/** If it is aborted or fails, the finished sets are still written: to `checkpoint`, or else to `out`. */
export function sampleAction(options: SampleActionOptions): Promise<ActionResults> {
  return onAllRanks(options, (comm) => sampleOn(comm, options));
}
