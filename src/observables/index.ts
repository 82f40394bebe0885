export { myrheimMeyerDimension } from './dimension.js';
export type { Observable, Sample, Snapshot } from './observable.js';
