export { analyze } from './analyze.js';
export { formatAnalysis } from './tables/format-analysis.js';
export type { AnalyzeOptions } from './options.js';
export type {
  Analysis,
  AverageRow,
  ChainRow,
  DensityRow,
  EstimateRow,
  Finding,
  HysteresisRow,
  Lifetime,
  Loop,
  RelaxationRow,
  RelaxationTime,
  Remedy,
  ReweightedRow,
  ScalingFit,
  StartCheck,
  Summary,
  SurvivalRow,
  Transition,
} from './tables/results.js';
export { Series } from './statistics/series.js';
export { summarize } from './summarize.js';
