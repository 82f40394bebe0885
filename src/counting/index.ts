export {
  actionOf,
  type ActionOptions,
  type Convention,
  type Dimension,
} from '../causal-set/benincasa-dowker.js';
export { computeAction, type ComputeActionOptions } from './compute-action.js';
export { readActionResults } from './records/results-file.js';
export type { ActionMean, ActionResults, ActionSample, MpiReport, RankWork } from './records/results.js';
export { sampleAction, type SampleActionOptions } from './sample-action.js';
