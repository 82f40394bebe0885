export { generate, type GeneratedSet, type GenerateOptions } from './generate.js';
export type { SetKindName } from './kinds.js';
export type { SetOptions } from './random-sets.js';
