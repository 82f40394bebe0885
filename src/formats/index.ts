export type { EdgeChoice, InputFormat, MatrixDirection, OutputFormat } from './reading/names.js';
export type { ReadOptions, ReadResult } from './reading/read-options.js';
export { type WriteOptions, writeCausalSet } from './write.js';
