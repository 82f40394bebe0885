// `start` as the path of a file: it is read once, and stored with the study as the numbers of a state.
import { existsSync } from 'node:fs';
import * as v from 'valibot';
import type { ReadOptions } from '../../formats/reading/read-options.js';
import { STARTS, type StartName } from '../../mcmc/ensembles/ensemble.js';
import { ENSEMBLES } from '../../mcmc/ensemble-list.js';
import { spacetimeOptionsIn } from '../../mcmc/ensembles/sprinkled/sprinkled.js';
import type { ModelOptions } from '../../mcmc/options.js';
import { MAX_CHAIN_ELEMENTS, START_FILE_KEYS, parseModel, sizeSchema } from '../../mcmc/model.js';
import { createSpacetime, loadSpacetime } from '../../spacetimes/create.js';
import { InputError } from '../../support/errors.js';
import { parseValue } from '../../support/validation.js';

export interface StartFileOptions extends Pick<ReadOptions, 'format' | 'matrix' | 'sweep'> {
  /**
   * A name, a state as the `state` column logs it, or the path of a file that `readCausalSet` reads. `n` and
   * `dim` then default to the file's.
   */
  start?: StartName | (string & {}) | ArrayLike<number>;
  /** Where `start` is the file of a tempering ladder: the β of the replica to take. */
  startBeta?: number;
  /** Receives what was assumed about that file. */
  onNote?: (line: string) => void;
}

/** A scan may list its sizes. */
type Options = StartFileOptions &
  Pick<ModelOptions, 'ensemble' | 'dim' | 'spacetime' | 'aspect'> & { n?: number | readonly number[] };

const without = <T extends object>(options: T, keys: readonly string[]) =>
  Object.fromEntries(Object.entries(options).filter(([key]) => !keys.includes(key))) as T;

function onlySize(n: Options['n']): number | undefined {
  const sizes = new Set([n].flat());
  if (sizes.size > 1) throw new InputError('a start file fixes n, so a scan from it cannot list several');
  return parseValue(v.optional(sizeSchema), [...sizes][0], 'n');
}

async function readStart<Given extends Options>(path: string, options: Given): Promise<Given> {
  if (!existsSync(path)) {
    throw new InputError(
      `start must be one of ${STARTS.join(', ')} or a file, and ${JSON.stringify(path)} does not exist`,
    );
  }
  const { ensemble, spacetime, aspect, format, matrix, sweep, startBeta, onNote: note = () => {} } = options;
  const [{ readCausalSet }, { START_STATES }] = await Promise.all([
    import('../../formats/read.js'),
    import('../start-states.js'),
  ]);
  const file = await readCausalSet(path, {
    ...{ format, matrix, sweep, beta: startBeta, n: onlySize(options.n) },
    geometry: spacetime && ((dim) => createSpacetime({ spacetime, aspect, dim }).geometry),
  }).catch((error: unknown) => {
    // Here --beta is the chain's own.
    throw error instanceof InputError
      ? new InputError(error.message.replace(/--beta$/, '--start-beta'))
      : error;
  });
  for (const line of file.notes) note(line);
  const { n } = file;
  if (n < 2 || n > MAX_CHAIN_ELEMENTS) {
    throw new InputError(`a chain has from 2 to ${MAX_CHAIN_ELEMENTS} elements, and ${path} holds ${n}`);
  }
  const dim = options.dim ?? file.dim;
  if (options.dim === undefined && (dim ?? 2) !== 2) note(`dim is ${dim}, as in ${path}`);

  // Other ensembles need a spacetime only to relate the file's points.
  const usedUp = ensemble !== 'sprinkled' && 'geometry' in file.source ? ['spacetime', 'aspect'] : [];
  const resolved = await withScaleFileRead({ ...without(options, usedUp), n, dim });
  const model = parseModel({ ...spacetimeOptionsIn(resolved), ensemble, n });
  const destination = { path, ensemble: ENSEMBLES[model.ensemble].create(model), note };
  return { ...resolved, start: Array.from(await START_STATES[model.ensemble](file, destination)) };
}

/** Puts the table of a scale factor's file in place of its path. */
export async function withScaleFileRead<Given extends Pick<ModelOptions, 'ensemble'>>(
  options: Given,
): Promise<Given> {
  if (options.ensemble !== 'sprinkled') return options;
  const given = spacetimeOptionsIn(options);
  if (typeof given.scaleFactor !== 'string') return options;
  return { ...without(options, Object.keys(given)), ...(await loadSpacetime(given)).description };
}

/** The options with a start file's state, `n` and `dim`, and without those that said how to read it. */
export async function withStartRead<Given extends Options>(options: Given): Promise<Given> {
  const { start, onNote } = options;
  parseValue(v.optional(v.function('a function')), onNote, 'onNote');
  if (typeof start === 'string' && !STARTS.includes(start as StartName)) {
    return without(await readStart(start, options), START_FILE_KEYS);
  }
  const unused = START_FILE_KEYS.find((key) => key !== 'onNote' && options[key] !== undefined);
  if (unused) {
    const hint = unused === 'sweep' ? '; did you mean "sweeps"?' : '';
    throw new InputError(`${unused} applies only where start is a file${hint}`);
  }
  return without(options, START_FILE_KEYS);
}
