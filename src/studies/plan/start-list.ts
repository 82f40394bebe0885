// `start` as a list of names, files and studies, which the chains take in turn.
import { existsSync } from 'node:fs';
import { dirname } from 'node:path';
import { START_NAMES, ensembleIn, startNamed, type Model } from '../../mcmc/model.js';
import { manifestPathIn } from '../../storage/manifest.js';
import { InputError } from '../../support/errors.js';
import { oneOf, parseValue } from '../../support/validation.js';
import { readStart, withFilesRead, type FileOptions, type Note } from './model-files.js';

export type WithStartList<Options extends { start?: unknown }> = Omit<Options, 'start'> & {
  start?: Options['start'] | readonly string[];
};

/** A path may hold commas, and a state is a list of numbers. */
function itemsOf(start: unknown): string[] {
  if (typeof start === 'string')
    return existsSync(start) ? [start] : start.split(',').map((item) => item.trim());
  return Array.isArray(start) && start.every((item) => typeof item === 'string') ? start : [];
}

/** The options with all files read, the first start alone and a chain for each item; and the starts, if they differ. */
export async function withStartsRead<Options extends FileOptions & { chains?: number }>(
  given: WithStartList<Options>,
  note: Note,
): Promise<[Options, starts?: Model['start'][]]> {
  const items = itemsOf(given.start);
  const { chains, ensemble } = given as Options;
  if (chains !== undefined && chains < items.length && items.length > 1)
    throw new InputError(
      `start lists ${items.length} starts, so chains must be at least ${items.length}, not ${chains}`,
    );
  const isName = (item: string) => START_NAMES.includes(item);
  const label = items.length > 1 ? 'each start of a list' : 'start';
  const nameOf = (item: string) =>
    parseValue(oneOf(ensembleIn({ ensemble })[0].starts), startNamed(item), label);
  if (items.length === 1 && !isName(items[0]) && manifestPathIn(items[0]) && chains !== undefined) {
    const { predecessorsIn } = await import('../../storage/state-in-study.js');
    const files = predecessorsIn(items[0], { n: [given.n].flat()[0], beta: given.startBeta }).slice(
      0,
      chains,
    );
    if (files.length > 1) return withPredecessors(given as Options, files, note);
  }

  // The first file fixes n and dim for the others.
  const file = items.find((item) => !isName(item));
  const options = await withFilesRead(
    { ...given, start: file ?? (items[0] ? nameOf(items[0]) : given.start) } as Options,
    note,
  );
  if (items.length < 2) return [options];
  const starts: Model['start'][] = [];
  for (const item of items) {
    if (isName(item)) starts.push(nameOf(item));
    else
      starts.push(
        item === file
          ? (options.start as unknown as number[])
          : await readStart(item, given as Options, options, note),
      );
  }
  return [{ ...options, start: starts[0], chains: chains ?? starts.length }, starts];
}

async function withPredecessors<Options extends FileOptions>(
  given: Options,
  files: string[],
  note: Note,
): Promise<[Options, number[][]]> {
  const options = await withFilesRead({ ...given, start: files[0] }, note);
  const starts = [options.start as unknown as number[]];
  for (const file of files.slice(1)) starts.push(await readStart(file, given, options, () => {}));
  note(`the chains go on from chains 0 to ${files.length - 1} of ${dirname(files[0])}, in turn`);
  return [options, starts];
}
