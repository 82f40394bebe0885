export type { Sample } from './columns.js';
export { myrheimMeyerDimension } from './dimension.js';
export type { Observable, Snapshot } from './observable.js';
