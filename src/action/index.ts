export { actionOf, type ActionOptions, type Convention, type Dimension } from './benincasa-dowker.js';
export { computeAction, type ComputeActionOptions } from './compute-action.js';
export { readActionResults } from './results-file.js';
export type { ActionMean, ActionResults, ActionSample, MpiReport, RankWork } from './results.js';
export { sampleAction, type SampleActionOptions } from './sample-action.js';
