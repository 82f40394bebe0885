export type { EdgeChoice, InputFormat, MatrixDirection, OutputFormat } from './names.js';
export type { ReadOptions, ReadResult } from './read-options.js';
export { readCausalSet } from './read.js';
export { toCausalSet } from './source.js';
export { type WriteOptions, writeCausalSet } from './write.js';
