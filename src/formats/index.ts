export type { EdgeChoice, InputFormat, MatrixDirection, OutputFormat } from './reading/names.js';
export type { ReadOptions, ReadResult } from './reading/read-options.js';
export { readCausalSet } from './read.js';
export { toCausalSet } from '../causal-set/source.js';
export { type WriteOptions, writeCausalSet } from './write.js';
