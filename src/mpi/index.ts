export { mpiRank } from './launcher.js';
export type { MpiOptions } from './together.js';
