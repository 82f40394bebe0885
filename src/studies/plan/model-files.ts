// Reads the files that a study's options name, such as its start, so that the stored study needs none.
import { existsSync } from 'node:fs';
import { omit } from 'es-toolkit/object';
import * as v from 'valibot';
import { toCausalSet } from '../../causal-set/source.js';
import { fileOptions, type GeometryChoice, type ReadOptions } from '../../formats/reading/read-options.js';
import {
  MAX_CHAIN_ELEMENTS,
  START_NAMES,
  createEnsemble,
  ensembleIn,
  modelOptions,
  parseModel,
  sizeSchema,
} from '../../mcmc/model.js';
import { GEOMETRY_OPTIONS, geometryOf } from '../../spacetimes/create.js';
import { InputError } from '../../support/errors.js';
import { splitOptions, type Given } from '../../support/options.js';
import { parseValue } from '../../support/validation.js';

const { beta: startBeta, ...ofAnyFile } = fileOptions;
/** `beta` is the chain's own here. None of these is stored. */
const startFileOptions = { ...ofAnyFile, startBeta };

/** What `run` and `scan` share. If `start` is a file, `n` and `dim` default to the file's. */
export const studyModelOptions = { ...modelOptions, ...startFileOptions };
type StudyModelOptions = Given<typeof studyModelOptions>;

/** A scan may list its sizes. */
export type FileOptions = Pick<
  StudyModelOptions,
  'start' | 'ensemble' | 'dim' | (typeof GEOMETRY_OPTIONS)[number] | keyof typeof startFileOptions
> & {
  n?: number | readonly number[];
};
export type Note = (line: string) => void;

function onlySize(n: FileOptions['n']): number | undefined {
  const sizes = new Set([n].flat());
  if (sizes.size > 1) throw new InputError('a start file fixes n, so a scan from it cannot list several');
  return parseValue(v.optional(sizeSchema), [...sizes][0], 'n');
}

async function withEnsembleLoaded<Given extends FileOptions>(options: Given): Promise<Given> {
  const [definition, own] = ensembleIn(options);
  if (!definition.load) return options;
  const loaded = await definition.load({ ...own, dim: parseValue(modelOptions.dim, options.dim, 'dim') });
  return { ...omit(options, Object.keys(own) as (keyof Given)[]), ...loaded } as Given;
}

async function withStartRead<Given extends FileOptions>(
  path: string,
  options: Given,
  how: ReadOptions,
  note: Note,
): Promise<Given> {
  if (!existsSync(path)) {
    throw new InputError(
      `start must be one of ${START_NAMES.join(', ')} or a file, and ${JSON.stringify(path)} does not exist`,
    );
  }
  const { ensemble, spacetime } = options;
  const { readSetOrState } = await import('../../storage/read-causal-set.js');
  const geometry: GeometryChoice | undefined = spacetime && ((dim) => geometryOf(options, dim));
  const file = await readSetOrState(
    path,
    { ...how, n: onlySize(options.n), dim: options.dim, geometry },
    '--start-beta',
  );
  file.notes.forEach((line) => note(line));
  const { n } = file;
  if (n < 2 || n > MAX_CHAIN_ELEMENTS) {
    throw new InputError(`a chain has from 2 to ${MAX_CHAIN_ELEMENTS} elements, and ${path} holds ${n}`);
  }
  const dim = options.dim ?? file.dim;
  if (options.dim === undefined && (dim ?? 2) !== 2) note(`dim is ${dim}, as in ${path}`);

  // An ensemble without a spacetime needs one only to relate the file's points.
  const usedUp = 'geometry' in file.source && !('spacetime' in ensembleIn({ ensemble })[0].options);
  const loaded = await withEnsembleLoaded({
    ...(usedUp ? (omit(options, GEOMETRY_OPTIONS) as Given) : options),
    n,
    dim,
  });
  const model = parseModel({ ...ensembleIn(loaded)[1], ensemble, n, dim });
  const set = await toCausalSet(file.source);
  const start = Array.from(createEnsemble(model).fromSet({ ...file, set, path, note }));
  note(file.summary);
  return { ...loaded, start };
}

/** The options with the content of each file in place of its path, and without those that said how to read it. */
export async function withFilesRead<Given extends FileOptions>(given: Given, note: Note): Promise<Given> {
  const [how, rest] = splitOptions(startFileOptions, given);
  const options = rest as Given;
  const { start } = options;
  if (typeof start === 'string' && !START_NAMES.includes(start)) {
    return withStartRead(start, options, { ...omit(how, ['startBeta']), beta: how.startBeta }, note);
  }
  const [unused] = Object.entries(how).find(([, value]) => value !== undefined) ?? [];
  if (!unused) return withEnsembleLoaded(options);
  throw new InputError(
    `${unused} applies only where start is a file${unused === 'sweep' ? '; did you mean "sweeps"?' : ''}`,
  );
}

/** One more start, which must fit the size and the dimension that `settled` has. */
export async function readStart(
  path: string,
  given: FileOptions,
  settled: FileOptions,
  note: Note,
): Promise<number[]> {
  return (await withFilesRead({ ...given, n: settled.n, dim: settled.dim, start: path }, note))
    .start as unknown as number[];
}
