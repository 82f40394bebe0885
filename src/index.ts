// The public API. Each folder's index.ts lists what that folder makes public.
export * from './counting/index.js';
export * from './analysis/index.js';
export * from './causal-set/index.js';
export * from './formats/index.js';
export * from './generators/index.js';
export * from './mcmc/index.js';
export * from './measuring/index.js';
export * from './parallel/index.js';
export * from './observables/index.js';
export * from './report/index.js';
export * from './spacetimes/index.js';
export * from './studies/index.js';
export { readCausalSet } from './storage/read-causal-set.js';
export type { Kernel } from './native/addon.js';
export { InputError } from './support/errors.js';
export { systemInfo, type SystemInfo } from './cli/commands/system-info.js';
export type { WorkOptions } from './native/work.js';
