// The options of `mcmc action`, for a given set and for random ones.
import { pick } from 'es-toolkit/object';
import * as v from 'valibot';
import { actionOptions, dimSchema } from '../causal-set/benincasa-dowker.js';
import { COUNT_ALGORITHMS } from '../causal-set/count.js';
import { deviceOptions, deviceOptionsOf } from '../causal-set/opencl/options.js';
import { fileOptions } from '../formats/reading/read-options.js';
import { setOptions } from '../generators/random-sets.js';
import { taskOptions } from '../native/work.js';
import { mpiOptions } from '../parallel/all-ranks.js';
import { durationSchema } from '../support/duration.js';
import { InputError } from '../support/errors.js';
import { GEOMETRY_OPTIONS } from '../spacetimes/create.js';
import { option, type Checked, type Given } from '../support/options.js';
import {
  epsilonSchema,
  integerIn,
  listOf,
  oneOf,
  pathSchema,
  positiveNumber,
} from '../support/validation.js';
import type { Counting } from './distributed/piece-count.js';

/** Every sample is kept and returned. */
export const MAX_ROWS = 1_000_000;

/** What given sets and random sets share. */
const jobOptions = {
  epsilon: option(listOf(epsilonSchema), 'smearing, one or several from one count; 1 is the local action', 1),
  convention: actionOptions.convention,
  out: option(pathSchema, 'a new Arrow file, with a row for each set and epsilon'),
  algorithm: option(oneOf(COUNT_ALGORITHMS), 'how to count', 'auto'),
  ...taskOptions,
  ...deviceOptions,
  ...mpiOptions,
  regime: option(
    oneOf(['auto', 'replicated', 'split']),
    'with --mpi: whether each rank holds the whole matrix',
    'auto',
  ),
  checkpoint: option(pathSchema, 'keep the work done here, and go on from it if it exists'),
  checkpointEvery: option(
    durationSchema('checkpoint-every'),
    'the most work that a kill can cost (default 1m)',
  ),
  /** Throws an error named `OutOfTimeError`. */
  maxTime: option(
    durationSchema('max-time'),
    'with --checkpoint: stop early, with exit code 75: 90s, 45m, 12h',
  ),
};

/** `spacetime` and `aspect` give the causal relation between a file's points, and no bounds. */
export const readingOptions = {
  ...fileOptions,
  ...pick(setOptions, GEOMETRY_OPTIONS),
  /** The number of elements of an edge list, isolated ones included. */
  n: v.optional(integerIn(1)),
};

/** The same as flags, for the commands that draw no random sets. */
export const givenSetOptions = {
  ...readingOptions,
  spacetime: option(
    readingOptions.spacetime.wrapped,
    "that relates the file's points (default: as it records, or flat)",
  ),
  aspect: option(readingOptions.aspect.wrapped, 'the period of a minkowski-torus'),
  mass: option(readingOptions.mass.wrapped, 'of a black-hole'),
  n: option(readingOptions.n.wrapped, 'for an edge list, the total of elements with isolated ones'),
};

/** Points have their own `dim`. Default for other sets: what their file records, or 2. */
export const computeOptions = { ...jobOptions, ...readingOptions, dim: v.optional(dimSchema) };

export const sampleOptions = {
  n: option(
    listOf(integerIn(1)),
    'elements, such as 2^10,2^12; for an edge list, the total with isolated ones',
  ),
  density: option(listOf(positiveNumber), 'in place of --n: Poisson sprinklings at these densities'),
  samples: option(integerIn(1, MAX_ROWS), 'random sets of each size', 1),
  ...setOptions,
  ...jobOptions,
};

export type ComputeActionOptions = Given<typeof computeOptions>;
export type SampleActionOptions = Given<typeof sampleOptions>;

/** Where and how to count. None of this changes a result. */
export function countingOf(given: Checked<typeof jobOptions>): Counting {
  const { algorithm, mpi, checkpoint, checkpointEvery, maxTime } = given;
  const device = deviceOptionsOf(given);
  const regime = given.regime === 'auto' ? undefined : given.regime;
  if (regime && !mpi) throw new InputError('regime applies only with mpi');
  if (regime && algorithm === '2d')
    throw new InputError('regime is for the general count: the 2d count has no matrix');
  if (regime && device.device === 'opencl') {
    throw new InputError('regime cannot go with the device opencl, on which each rank counts whole sets');
  }
  if (checkpoint === undefined && (maxTime ?? checkpointEvery) !== undefined) {
    const name = maxTime === undefined ? 'checkpoint-every' : 'max-time';
    throw new InputError(`${name} needs checkpoint: the file that keeps the work done`);
  }
  return {
    ...{ mpi, regime, device, checkpoint },
    algorithm: regime ? 'general' : algorithm,
    checkpointSeconds: checkpointEvery ?? 60,
    deadline: performance.now() + 1000 * (maxTime ?? Infinity),
  };
}
