import { computeOptions, sampleOptions } from '../../counting/options.js';
import { formatActionResults } from '../../counting/records/format-results.js';
import { fileOptions } from '../../formats/reading/read-options.js';
import type { Command } from './command.js';
import { givenOrRandom } from './given-or-random.js';

const MODES = { given: computeOptions, random: sampleOptions };

export const command: Command = {
  options: { ...sampleOptions, ...fileOptions },
  async execute(options, task, [file]) {
    const json = await givenOrRandom(
      file,
      { options, task, modes: MODES },
      async (set, given) => (await import('../../counting/compute-action.js')).computeAction(set, given),
      async (given) => (await import('../../counting/sample-action.js')).sampleAction(given),
    );
    return { json, text: formatActionResults(json) };
  },
};
