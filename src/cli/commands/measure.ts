import { statSync } from 'node:fs';
import { fileOptions } from '../../formats/reading/read-options.js';
import { formatMeasures } from '../../measuring/format-measures.js';
import { fieldOptions, measureSamplesOptions, measureSetOptions } from '../../measuring/options.js';
import { InputError } from '../../support/errors.js';
import { option } from '../../support/options.js';
import { shellWord } from '../../support/shell-word.js';
import type { Command, Context, Options, Outcome } from './command.js';
import { givenOrRandom } from './given-or-random.js';

const MODES = { given: measureSetOptions, random: measureSamplesOptions };

/** With one of these, a run's folder stands for one of its states. */
const OF_ONE_STATE = ['sweep', 'chain', 'elements', 'fieldFile'];

async function ofStudy(dir: string, options: Options, task: Context): Promise<Outcome> {
  const { measureStudy, measureStudyOptions } = await import('../../measuring/afterwards/measure-study.js');
  const misplaced = Object.keys(options).find((key) => !(key in measureStudyOptions));
  if (misplaced) {
    throw new InputError(
      `${misplaced} does not apply to the folder of a run; for one of its states, give a chain's file, such as chain-0.arrow`,
    );
  }
  const json = await measureStudy(dir, { ...options, ...task }).catch((error: unknown) => {
    if (task.signal.aborted)
      task.onNote(
        `the rows that are done are kept; go on with: mcmc measure ${shellWord(dir)} and the same flags`,
      );
    throw error;
  });
  const lines =
    json.kind === 'run'
      ? (await import('./study-outcome.js')).runText(json)
      : [(await import('../../analysis/tables/format-analysis.js')).formatAnalysis(json), ''];
  const { files, rows_measured: rows } = json;
  const where = files.length > 1 ? `${files[0]} and ${files.length - 1} more` : files[0];
  lines.push(
    where ? `${rows} rows measured now; the columns are in ${where}` : 'The chains have logged all of these.',
  );
  return { json, text: lines.join('\n') };
}

export const command: Command = {
  options: {
    ...measureSamplesOptions,
    density: option(
      measureSamplesOptions.density.wrapped,
      'in place of --n: Poisson sprinklings at these densities; for a file, its elements in a unit of volume',
    ),
    ...fileOptions,
    ...fieldOptions,
  },
  async execute(options, task, [path]) {
    const isFolder = path && statSync(path, { throwIfNoEntry: false })?.isDirectory();
    if (isFolder && !OF_ONE_STATE.some((key) => key in options)) return ofStudy(path, options, task);
    const json = await givenOrRandom(
      path,
      { options, task, modes: MODES },
      async (set, given) => (await import('../../measuring/measure-set.js')).measureSet(set, given),
      async (given) => (await import('../../measuring/measure-samples.js')).measureSamples(given),
    );
    return { json, text: formatMeasures(json) };
  },
};
