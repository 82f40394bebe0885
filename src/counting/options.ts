// Where and how `mcmc action` counts. None of this changes a result.
import * as v from 'valibot';
import { COUNT_ALGORITHMS, type CountAlgorithm } from '../causal-set/count.js';
import { pathSchema } from '../generators/task.js';
import type { MpiOptions } from '../parallel/all-ranks.js';
import { deviceEntries, deviceOptionsOf, type DeviceOptions } from '../causal-set/opencl/options.js';
import { parseDuration } from '../support/duration.js';
import { InputError } from '../support/errors.js';
import { oneOf } from '../support/validation.js';

const REGIMES = ['auto', 'replicated', 'split'] as const;

export interface CountingOptions extends DeviceOptions, MpiOptions {
  /** How to count the intervals. Default `auto`. */
  algorithm?: CountAlgorithm;
  /** With `mpi`: whether each rank holds the whole matrix or a part. Default `auto`: the whole, if it fits. */
  regime?: (typeof REGIMES)[number];
  /** A file that keeps the work done. If it exists, the count goes on from it. */
  checkpoint?: string;
  /** Seconds, or text such as `10m`. Default: a minute. */
  checkpointEvery?: number | string;
  /** With `checkpoint`: saves after this long, and throws an error named `OutOfTimeError`. */
  maxTime?: number | string;
}

const duration = v.optional(v.union([v.number(), v.string()], 'a duration'));

export const countingEntries = {
  ...deviceEntries,
  algorithm: v.optional(oneOf(COUNT_ALGORITHMS)),
  mpi: v.optional(v.boolean()),
  regime: v.optional(oneOf(REGIMES)),
  checkpoint: v.optional(pathSchema),
  checkpointEvery: duration,
  maxTime: duration,
};

export interface Counting extends Pick<CountingOptions, 'algorithm' | 'mpi' | 'checkpoint'> {
  device: DeviceOptions;
  /** If the user chose one. */
  regime?: 'replicated' | 'split';
  checkpointSeconds: number;
  /** On the clock of performance.now(). */
  deadline: number;
}

/** Separates these options, whose types are checked, from the others. */
export function takeCounting<Given extends CountingOptions>(
  given: Given,
): [Counting, Omit<Given, keyof CountingOptions>] {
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
  const counting: Counting = {
    ...{ mpi, regime, device, checkpoint },
    algorithm: regime ? 'general' : algorithm,
    checkpointSeconds: parseDuration(checkpointEvery ?? 60, 'checkpoint-every'),
    deadline:
      maxTime === undefined ? Infinity : performance.now() + 1000 * parseDuration(maxTime, 'max-time'),
  };
  const others = Object.entries(given).filter(([key]) => !(key in countingEntries));
  return [counting, Object.fromEntries(others) as Omit<Given, keyof CountingOptions>];
}
