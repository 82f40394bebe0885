// Runs a native job with the caller's threads, kernel, progress callback and abort signal.
import { resolveKernel } from './addon.js';
import type { Job, JobArguments } from './causal-sets.js';
import { resolveThreads } from '../support/machine.js';
import type { WorkOptions } from './work.js';

const PROGRESS_MILLISECONDS = 50;

function throwIfAborted(signal?: AbortSignal): void {
  if (!signal?.aborted) return;
  throw Object.assign(new Error('the work was aborted', { cause: signal.reason }), { name: 'AbortError' });
}

export async function runJob<Result>(
  start: (...args: JobArguments) => Job<Result>,
  { threads, kernel, signal, onProgress }: WorkOptions,
): Promise<Result> {
  throwIfAborted(signal);
  const job = start(resolveThreads(threads), resolveKernel(kernel));
  const cancel = () => job.cancel();
  let callbackFailure: { error: unknown } | undefined;
  let fraction = 0;
  const report = () => {
    try {
      onProgress?.((fraction = Math.max(fraction, job.progress())));
    } catch (error) {
      callbackFailure ??= { error };
      cancel();
    }
  };

  const timer = onProgress && setInterval(report, PROGRESS_MILLISECONDS);
  signal?.addEventListener('abort', cancel);
  const [outcome] = await Promise.allSettled([job.result]);
  signal?.removeEventListener('abort', cancel);
  clearInterval(timer);

  if (callbackFailure) throw callbackFailure.error;
  throwIfAborted(signal);
  if (outcome.status === 'rejected') throw outcome.reason;
  onProgress?.(1);
  return outcome.value;
}
