// Reads a causal set from any file: one of the formats, or the state that a chain logged.
import { readSetFrom } from '../formats/read.js';
import type { ReadOptions, ReadResult } from '../formats/reading/read-options.js';

/** `betaFlag` is what the user types to choose one of a sweep's states. */
export function readSetOrState(path: string, options: ReadOptions, betaFlag: string): Promise<ReadResult> {
  return readSetFrom(path, options, {
    chain: async (...file) => (await import('./logged-state.js')).readLoggedState(...file, betaFlag),
  });
}

/** Reads points, an edge list, a matrix, a permutation or an Arrow file. Any doubt gives an InputError or a note. */
export const readCausalSet = (path: string, options: ReadOptions = {}): Promise<ReadResult> =>
  readSetOrState(path, options, '--beta');
