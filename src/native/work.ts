// How long work is carried out. None of these options changes a result.
import * as v from 'valibot';
import { MAX_THREADS, resolveThreads } from '../support/machine.js';
import { callback, option, type Given } from '../support/options.js';
import { integerIn, spelled } from '../support/validation.js';
import { KERNELS, resolveKernel, type Kernel } from './addon.js';

const kernelSchema = spelled(
  v.custom<Kernel>(() => true),
  { options: KERNELS },
);

export const watchOptions = {
  signal: v.optional(v.instance(AbortSignal, 'an AbortSignal')),
  /** Called now and then with the finished fraction, from 0 to 1. */
  onProgress: callback<(fraction: number) => void>(),
};

export const workOptions = {
  threads: option(integerIn(1, MAX_THREADS), 'default: every processor this process may use'),
  kernel: option(kernelSchema, 'the instruction set (default: the fastest)'),
  ...watchOptions,
};

export const taskOptions = {
  ...workOptions,
  /** Receives remarks for the user: a drawn seed, or an assumption made about a file. */
  onNote: callback<(line: string) => void>(),
};

export type WorkOptions = Given<typeof workOptions>;

export interface Task {
  work: WorkOptions & { threads: number; kernel: Kernel };
  note: (line: string) => void;
}

export function taskOf({
  threads,
  kernel,
  signal,
  onProgress,
  onNote = () => {},
}: Given<typeof taskOptions>): Task {
  return {
    work: { threads: resolveThreads(threads), kernel: resolveKernel(kernel), signal, onProgress },
    note: onNote,
  };
}
