// `start` as a list of names, which the chains take in turn.
import { existsSync } from 'node:fs';
import { START_NAMES, ensembleIn, startNamed } from '../../mcmc/model.js';
import { InputError } from '../../support/errors.js';
import { oneOf, parseValue } from '../../support/validation.js';

export type WithStartList<Options extends { start?: unknown }> = Omit<Options, 'start'> & {
  start?: Options['start'] | readonly string[];
};

/** The options with the first start alone and a chain for each start, and the list if it has several. */
export function takeStartList<Options extends { start?: unknown; chains?: number; ensemble?: unknown }>(
  options: WithStartList<Options>,
): [Options, starts?: string[]] {
  const { start, chains } = options as Options;
  const items: unknown[] =
    typeof start === 'string' && !existsSync(start) ? start.split(',') : Array.isArray(start) ? start : [];
  const names = items.map((item) => (typeof item === 'string' ? item.trim() : ''));
  if (!names.some((name) => START_NAMES.includes(name))) return [options as Options];
  const starts = names.map((name) =>
    parseValue(
      oneOf(ensembleIn({ ensemble: options.ensemble })[0].starts),
      startNamed(name),
      names.length > 1 ? 'each start of a list' : 'start',
    ),
  );
  if (starts.length === 1) return [{ ...options, start: starts[0] } as Options];
  if (chains !== undefined && chains < starts.length) {
    throw new InputError(
      `start lists ${starts.length} starts, so chains must be at least ${starts.length}, not ${chains}`,
    );
  }
  return [{ ...options, start: starts[0], chains: chains ?? starts.length } as Options, starts];
}
