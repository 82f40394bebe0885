import { omit } from 'es-toolkit/object';
import { computeOptions, sampleOptions } from '../../counting/options.js';
import { formatActionResults } from '../../counting/records/format-results.js';
import { fileOptions } from '../../formats/reading/read-options.js';
import { spacetimeOptions } from '../../spacetimes/create.js';
import { InputError } from '../../support/errors.js';
import type { Command, Options } from './command.js';

const ONLY_WITH_FILE = Object.keys(fileOptions);
/** A file's points need no bounds, but the flags that generated them may stay on the command line. */
const UNUSED_WITH_FILE = [...Object.keys(spacetimeOptions), 'seed'].filter((key) => !(key in computeOptions));
const ONLY_WITHOUT_FILE = Object.keys(sampleOptions).filter(
  (key) => !(key in computeOptions) && !UNUSED_WITH_FILE.includes(key),
);

function forFile({ n, samples = 1, ...options }: Options): Options {
  const misplaced = samples === 1 ? ONLY_WITHOUT_FILE.find((key) => key in options) : 'samples';
  if (misplaced) throw new InputError(`${misplaced} is for random sets, and cannot go with a file`);
  const sizes = n as number[] | undefined;
  if (sizes && sizes.length !== 1) throw new InputError('n must be one number when a file is given');
  return { ...omit(options, UNUSED_WITH_FILE), n: sizes?.[0] };
}

export const command: Command = {
  options: { ...sampleOptions, ...fileOptions },
  async execute(options, task, [file]) {
    let json;
    if (file) {
      const { computeAction } = await import('../../counting/compute-action.js');
      json = await computeAction(file, { ...forFile(options), ...task });
      const unused = UNUSED_WITH_FILE.filter((key) => key in options);
      if (unused.length > 0) task.onNote(`not used with a file: ${unused.join(', ')}`);
    } else {
      const misplaced = ONLY_WITH_FILE.find((key) => key in options);
      if (misplaced) throw new InputError(`${misplaced} describes a file, but none is given`);
      if (!('n' in options || 'density' in options)) throw new InputError('give a file, --n or --density');
      const { sampleAction } = await import('../../counting/sample-action.js');
      json = await sampleAction({ ...options, ...task });
    }
    return { json, text: formatActionResults(json) };
  },
};
