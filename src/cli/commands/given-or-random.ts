// For the commands that take a file, or else the flags that draw random sets.
import { omit } from 'es-toolkit/object';
import { spacetimeOptions } from '../../spacetimes/create.js';
import { InputError } from '../../support/errors.js';
import type { Declarations } from '../../support/options.js';
import type { Context, Options } from './command.js';

export interface Modes {
  given: Declarations;
  random: Declarations;
}

/** A file's points need no bounds, but the flags that generated them may stay on the command line. */
const unusedWithFile = (options: Options, { given }: Modes): string[] =>
  [...Object.keys(spacetimeOptions), 'seed'].filter((key) => !(key in given) && key in options);

/** The lists that random sets take hold one number here. */
function forFile({ samples = 1, ...all }: Options, modes: Modes): Options {
  const options: Options = omit(all, unusedWithFile(all, modes));
  const misplaced =
    samples === 1
      ? Object.keys(modes.random).find((key) => key in options && !(key in modes.given))
      : 'samples';
  if (misplaced) throw new InputError(`${misplaced} is for random sets, and cannot go with a file`);
  for (const key of ['n', 'density'].filter((key) => key in options)) {
    const values = options[key] as number[];
    if (values.length !== 1) throw new InputError(`${key} must be one number when a file is given`);
    options[key] = values[0];
  }
  return options;
}

function checkWithoutFile(options: Options, { given, random }: Modes): void {
  const misplaced = Object.keys(given).find((key) => key in options && !(key in random));
  if (misplaced) throw new InputError(`${misplaced} describes a file, but none is given`);
  if (!('n' in options || 'density' in options)) throw new InputError('give a file, --n or --density');
}

export async function givenOrRandom<Result>(
  file: string | undefined,
  { options, task, modes }: { options: Options; task: Context; modes: Modes },
  ofFile: (file: string, options: Options) => Promise<Result>,
  ofRandom: (options: Options) => Promise<Result>,
): Promise<Result> {
  if (!file) {
    checkWithoutFile(options, modes);
    return ofRandom({ ...options, ...task });
  }
  const result = await ofFile(file, { ...forFile(options, modes), ...task });
  const unused = unusedWithFile(options, modes);
  if (unused.length > 0) task.onNote(`not used with a file: ${unused.join(', ')}`);
  return result;
}
