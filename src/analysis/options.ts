// The options that `analyze` and `report` share.
import * as v from 'valibot';
import { watchOptions } from '../native/work.js';
import { option, type Given } from '../support/options.js';
import {
  finiteNumber,
  integerIn,
  listOf,
  parseValue,
  pathSchema,
  spelled,
  switchSchema,
} from '../support/validation.js';

export const analyzeOptions = {
  beta: option(
    listOf(finiteNumber, { least: 0, most: 10_000 }),
    'reweight to these too: 0.1,0.2 or FROM:TO:COUNT',
  ),
  observables: option(
    spelled(v.pipe(v.array(v.string('a name'), 'a list'), v.nonEmpty('a list')), { syntax: 'texts' }),
    'give only these columns and fluctuations, such as height,specific_heat',
  ),
  cut: option(integerIn(0), 'sweeps to drop after the warm-up (default: found for each chain)'),
  level: option(finiteNumber, 'the action at which a lifetime ends (default: on the way to the other phase)'),
  out: option(pathSchema, 'also write every table to this folder, as Arrow and CSV'),
  force: option(switchSchema, 'replace files in the output folder', false),
  ...watchOptions,
};

export type AnalyzeOptions = Given<typeof analyzeOptions>;

export const parsePaths = (paths: unknown): string[] =>
  parseValue(v.pipe(v.array(pathSchema), v.minLength(1, 'at least one path')), [paths].flat(), 'the path');
