// The options that `analyze` and `report` share.
import * as v from 'valibot';
import { finiteNumber, integerIn, parseValue } from '../support/validation.js';
import type { WorkOptions } from '../native/work.js';

export interface AnalyzeOptions extends Pick<WorkOptions, 'signal' | 'onProgress'> {
  /** Where to reweight to, besides the β that a scan was asked for. */
  beta?: number | number[];
  /** Sweeps to drop after the warm-up, in place of the automatic cut. */
  cut?: number;
  /** A folder for the files. */
  out?: string;
  /** Replaces files in `out`. */
  force?: boolean;
}

const MAX_BETAS = 10_000;
const path = v.pipe(v.string('a path'), v.nonEmpty('a path'));
const asList = v.pipe(
  v.unknown(),
  v.transform((value) => [value].flat()),
);

export const analyzeEntries = {
  beta: v.optional(
    v.pipe(asList, v.array(finiteNumber), v.maxLength(MAX_BETAS, `at most ${MAX_BETAS} values`)),
  ),
  cut: v.optional(integerIn(0)),
  out: v.optional(path),
  force: v.optional(v.boolean('true or false'), false),
  signal: v.optional(v.instance(AbortSignal, 'an AbortSignal')),
  onProgress: v.optional(
    v.custom<(fraction: number) => void>((value) => typeof value === 'function', 'a function'),
  ),
};

export function parsePaths(paths: unknown): string[] {
  return parseValue(v.pipe(asList, v.array(path), v.minLength(1, 'at least one path')), paths, 'the path');
}
