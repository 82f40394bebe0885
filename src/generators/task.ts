// Separates the options that say how a task runs from those that say what it computes.
import * as v from 'valibot';
import { resolveKernel, type Kernel } from '../native/addon.js';
import { resolveThreads } from '../support/machine.js';
import { parseOptions } from '../support/validation.js';
import type { WorkOptions } from '../native/work.js';

export interface TaskOptions extends WorkOptions {
  /** Receives remarks for the user: a drawn seed, or an assumption made about a file. */
  onNote?: (line: string) => void;
}

const callback = <T>() => v.optional(v.custom<T>((value) => typeof value === 'function', 'a function'));

const taskEntries = {
  threads: v.optional(v.number('a number')),
  kernel: v.optional(v.custom<Kernel>(() => true)),
  signal: v.optional(v.instance(AbortSignal, 'an AbortSignal')),
  onProgress: callback<WorkOptions['onProgress']>(),
  onNote: callback<TaskOptions['onNote']>(),
};

export const pathSchema = v.pipe(v.string('a path'), v.nonEmpty('a path'));

export interface Task<Given> {
  given: Given;
  work: WorkOptions;
  note: (line: string) => void;
}

/** Checks every option before any work begins. */
export function parseTask<E extends v.ObjectEntries>(
  entries: E,
  options: TaskOptions,
): Task<v.InferOutput<v.ObjectSchema<E, undefined>>> {
  const parsed = parseOptions({ ...entries, ...taskEntries }, options) as TaskOptions;
  const { threads, kernel, signal, onProgress, onNote = () => {}, ...given } = parsed;
  return {
    given: given as v.InferOutput<v.ObjectSchema<E, undefined>>,
    work: { threads: resolveThreads(threads), kernel: resolveKernel(kernel), signal, onProgress },
    note: onNote,
  };
}
