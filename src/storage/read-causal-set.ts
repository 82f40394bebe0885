// Reads a causal set from any file: one of the formats, or a state of a chain.
import { existsSync } from 'node:fs';
import { readSetFrom } from '../formats/read.js';
import type { ReadOptions, ReadResult } from '../formats/reading/read-options.js';

/** `betaFlag` is what the user types to choose one of a sweep's states. */
export function readSetOrState(path: string, options: ReadOptions, betaFlag: string): Promise<ReadResult> {
  return readSetFrom(path, options, {
    arrow: {
      chain: async (...file) => (await import('./logged-state.js')).readLoggedState(...file, betaFlag),
    },
    // Other files are spared the loading of all that a study needs.
    study: async (reading) =>
      existsSync(`${path}/.`) || /chain-\d+\.arrow$/.test(path)
        ? (await import('./state-in-study.js')).readStateInStudy(reading, options, betaFlag)
        : undefined,
  });
}

/**
 * Reads points, an edge list, a matrix, a permutation, an Arrow file, or the last state of a run's folder. Any doubt
 * gives an InputError or a note.
 */
export const readCausalSet = (path: string, options: ReadOptions = {}): Promise<ReadResult> =>
  readSetOrState(path, options, '--beta');
