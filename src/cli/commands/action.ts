import { computeOptions, sampleOptions } from '../../counting/options.js';
import { formatActionResults } from '../../counting/records/format-results.js';
import { fileOptions } from '../../formats/reading/read-options.js';
import type { Command } from './command.js';
import { checkWithoutFile, forFile, unusedWithFile } from './given-or-random.js';

const MODES = { given: computeOptions, random: sampleOptions };

export const command: Command = {
  options: { ...sampleOptions, ...fileOptions },
  async execute(options, task, [file]) {
    let json;
    if (file) {
      const { computeAction } = await import('../../counting/compute-action.js');
      json = await computeAction(file, { ...forFile(options, MODES), ...task });
      const unused = unusedWithFile(options, MODES);
      if (unused.length > 0) task.onNote(`not used with a file: ${unused.join(', ')}`);
    } else {
      checkWithoutFile(options, MODES);
      const { sampleAction } = await import('../../counting/sample-action.js');
      json = await sampleAction({ ...options, ...task });
    }
    return { json, text: formatActionResults(json) };
  },
};
