export { computeAction } from './compute-action.js';
export type { ComputeActionOptions, SampleActionOptions } from './options.js';
export { readActionResults } from './records/results-file.js';
export type { ActionMean, ActionResults, ActionSample, MpiReport, RankWork } from './records/results.js';
export { sampleAction } from './sample-action.js';
