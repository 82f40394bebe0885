// `mcmc measure` on random sets, which are those of `mcmc generate` and `mcmc action`.
import { range, sumBy } from 'es-toolkit/math';
import { MAX_ROWS } from '../counting/options.js';
import { randomSets } from '../generators/random-sets.js';
import { taskOf } from '../native/work.js';
import { entriesOf, entryName } from '../observables/entries.js';
import { InputError } from '../support/errors.js';
import { finiteOrNull, meanOf, varianceOf } from '../support/lists.js';
import { requireMemory } from '../support/memory.js';
import { parseOptions } from '../support/validation.js';
import { elementNotes } from './element-table.js';
import { Measurement, namesAsked, namesIn } from './measurement.js';
import { measureSamplesOptions, type MeasureSamplesOptions } from './options.js';
import type { MeasuredMeans, MeasuredSet, MeasuredValue, Measures } from './results.js';
import { stages } from './stages.js';
import { checkTablePath, withTableWritten } from './table-file.js';

/** Of a row of the table of elements, with its text. */
const BYTES_PER_ROW = 400;

function estimateOf(all: (number | null)[]): MeasuredMeans['observables'][string] {
  const values = all.filter((value) => value !== null && !Number.isNaN(value)) as number[];
  const samples = values.length;
  return {
    mean: finiteOrNull(meanOf(values)),
    error: finiteOrNull(Math.sqrt(varianceOf(values) / samples)),
    samples,
  };
}

function meansOf(n: number, sets: MeasuredSet[], names: string[]): MeasuredMeans {
  const estimates = names.flatMap((name) => {
    const values = sets.map((set) => set[name] as MeasuredValue);
    const lists = values.filter((value) => Array.isArray(value));
    if (lists.length === 0) return [[name, estimateOf(values as (number | null)[])] as const];
    const absent = entriesOf(name)?.absent ?? 0;
    return range(lists.reduce((longest, { length }) => Math.max(longest, length), 0)).map(
      (index) =>
        [
          entryName(name, index),
          estimateOf(lists.map((list) => (index < list.length ? list[index] : absent))),
        ] as const,
    );
  });
  return { n, samples: sets.length, observables: Object.fromEntries(estimates) };
}

export async function measureSamples(options: MeasureSamplesOptions): Promise<Measures> {
  const checked = parseOptions(measureSamplesOptions, options);
  const { epsilon = 1, convention, samples, sample: first, elements, out } = checked;
  const [{ work, note }, asked] = [taskOf(checked), namesAsked(checked)];
  const { family, sizes, dim, seed, poisson, parameters, ...random } = await randomSets(checked);
  const names = namesIn(family.shape.geometry, asked);
  const action = { dim, epsilon, convention };
  const measurement = new Measurement(names, checked, action);
  if (sizes.length * samples > MAX_ROWS) throw new InputError(`sizes × samples must be at most ${MAX_ROWS}`);
  for (const size of sizes) measurement.assertFits({ ...family.shape, n: Math.ceil(size) }, work.threads);
  random.assertFit();
  if (elements) requireMemory(BYTES_PER_ROW * samples * sumBy(sizes, Math.ceil), 'the table of all elements');
  if (out !== undefined) checkTablePath(out);
  if (checked.seed === undefined) note(`seed ${seed}`);
  if (elements) elementNotes(checked.epsilon).forEach((line) => note(line));

  const costOf = (size: number) => (size + 100) ** 2;
  const next = stages(work, samples * sumBy(sizes, costOf));
  const bySize: MeasuredSet[][] = [];
  for (const size of sizes) {
    const density = family.spacetime ? size / family.spacetime.volume : 1;
    const sets: MeasuredSet[] = [];
    for (let sample = first; sample < first + samples; sample++) {
      const { n, source } = await random.draw(size, sample, work.signal);
      const stage = next(costOf(size));
      const measured = await measurement.of({ n, source, density }, { ...family.shape, n }, stage);
      stage.onProgress?.(1);
      sets.push({ ...{ n, sample }, ...(poisson && { expected_n: size }), ...measured });
    }
    bySize.push(sets);
  }
  const means = samples > 1 && { means: bySize.map((sets, k) => meansOf(sizes[k], sets, names)) };
  return withTableWritten(
    { names, sets: bySize.flat(), ...means, ...action, seed, parameters: { ...parameters, samples } },
    out,
  );
}
