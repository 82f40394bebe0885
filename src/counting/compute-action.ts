// The action of one causal set, given in memory or as a file.
import type { CountSource } from '../causal-set/count.js';
import { taskOf } from '../native/work.js';
import { onAllRanks } from '../parallel/all-ranks.js';
import type { Communicator } from '../parallel/communicator.js';
import { splitOptions } from '../support/options.js';
import { parseOptions } from '../support/validation.js';
import { dimensionOf, openSet, shapeOf } from './given-set.js';
import { computeOptions, countingOf, readingOptions, type ComputeActionOptions } from './options.js';
import { readCheckpoint } from './records/checkpoint.js';
import type { ActionResults } from './records/results.js';
import { CountScheduler, type SetList } from './scheduler.js';
import { announce, checkResultsPath, checkWeighing, finish, weigh } from './weighing.js';

async function computeOn(comm: Communicator, set: string | CountSource, options: ComputeActionOptions) {
  const checked = parseOptions(computeOptions, options);
  const { epsilon: epsilons, convention, out, dim: chosenDim } = checked;
  const [task, counting, [reading]] = [
    taskOf(checked),
    countingOf(checked),
    splitOptions(readingOptions, checked),
  ];
  const scheduler = await CountScheduler.create(comm, counting, task, options.threads);
  if (comm.isRoot && out !== undefined) checkResultsPath(out, counting.checkpoint);
  if (comm.isRoot && counting.checkpoint !== undefined) readCheckpoint(counting.checkpoint);
  // Reversing time changes no abundance.
  const given = await openSet(set, reading, { allowDual: true, dim: chosenDim, signal: task.work.signal });
  const { source, n, parameters } = given;
  const dim = dimensionOf(given, chosenDim);
  const run = { dim, convention, epsilons, seed: null, parameters, complete: true };
  checkWeighing(run);
  if (comm.isRoot) given.notes.forEach((line) => task.note(line));
  const list: SetList = {
    ...{ sizes: [n], samples: 1, shape: shapeOf(source, counting.device), seed: null },
    identity: async () => (await import('./distributed/fingerprint.js')).fingerprintOf(source),
    draw: () => Promise.resolve(given),
  };
  const report = await scheduler.count(list, scheduler.check(list));
  return announce(comm, report, () => {
    const [counted] = scheduler.counted.values();
    return finish(run, [{ n, sample: 0, ...weigh(counted, run), continuum: null }], out, task.note);
  });
}

export function computeAction(
  set: string | CountSource,
  options: ComputeActionOptions = {},
): Promise<ActionResults> {
  return onAllRanks(options, (comm) => computeOn(comm, set, options));
}
