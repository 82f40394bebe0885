export { mpiRank } from './launcher.js';
export type { MpiOptions } from './all-ranks.js';
