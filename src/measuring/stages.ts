// Shares the progress of one task among its steps.
import type { WorkOptions } from '../native/work.js';

/** Each call gives the options for the next step, of this cost out of `total`. */
export function stages(work: WorkOptions, total: number): (cost: number) => WorkOptions {
  let spent = 0;
  return (cost) => {
    const start = spent;
    spent += cost;
    const { onProgress } = work;
    return {
      ...work,
      onProgress: onProgress && ((fraction) => onProgress(Math.min((start + cost * fraction) / total, 1))),
    };
  };
}
