// The mean action of random causal sets.
import { setImmediate as nextTurn } from 'node:timers/promises';
import * as v from 'valibot';
import { assertCountFits } from '../causal-set/count.js';
import { circumference } from '../causal-set/geometry.js';
import { setEntries, type SetOptions } from '../generators/options.js';
import { randomSets } from '../generators/random-sets.js';
import { parseTask } from '../generators/task.js';
import { InputError } from '../support/errors.js';
import { integerIn, positiveNumber } from '../support/validation.js';
import { checkResultsPath, checkWeighing, computerEntries, finish, listOf, measure } from './computer.js';
import type { ComputerOptions } from './computer.js';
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

/** If it is aborted or fails, the finished samples are still written to `out`. */
export async function sampleAction(options: SampleActionOptions): Promise<ActionResults> {
  const { given, work, note } = parseTask(sampleEntries, options);
  const { epsilon: epsilons, convention, algorithm, out, samples: count, ...choice } = given;
  const sets = await randomSets(choice);
  const { family, sizes, dim, seed } = sets;
  const run = { dim, convention, epsilons, seed, parameters: { ...sets.parameters, samples: count } };
  checkWeighing(run);
  if (sizes.length * count * epsilons.length > MAX_ROWS) {
    throw new InputError(`sizes × samples × epsilons must be at most ${MAX_ROWS}`);
  }
  for (const size of sizes) {
    assertCountFits({ n: Math.ceil(size), ...family.shape, algorithm, threads: work.threads });
  }
  sets.assertFit();
  if (out !== undefined) await checkResultsPath(out);
  if (choice.seed === undefined) note(`seed ${seed}`);

  const { geometry, duration = 0 } = family.shape;
  const quadratic = algorithm !== 'general' && geometry?.dim === 2 && duration <= circumference(geometry) / 2;
  const costOf = (size: number) => (size + 1) ** (quadratic ? 2 : 3);
  const totalCost = count * sizes.reduce((sum, size) => sum + costOf(size), 0);
  let doneCost = 0;
  const samples: ActionSample[] = [];
  try {
    for (const size of sizes) {
      const limit = family.continuum?.(size, dim) ?? null;
      const continuum = limit !== null && convention === 'surya' ? 2 * limit : limit;
      const onProgress = (fraction: number) =>
        work.onProgress?.(Math.min((doneCost + fraction * costOf(size)) / totalCost, 1));
      for (let sample = 0; sample < count; sample++) {
        await nextTurn(undefined, { signal: work.signal });
        const { n, source } = await sets.draw(size, sample, work.signal);
        const measured = await measure(source, n, run, { ...work, algorithm, onProgress });
        samples.push({ n, sample, ...(sets.poisson && { expected_n: size }), ...measured, continuum });
        onProgress(1);
        doneCost += costOf(size);
      }
    }
  } catch (error) {
    if (out !== undefined && samples.length > 0) {
      await finish({ ...run, complete: false }, samples, out, note);
      note(`wrote the ${samples.length} of ${sizes.length * count} sets that were finished to ${out}`);
    }
    throw error;
  }
  return finish({ ...run, complete: true }, samples, out, note);
}
