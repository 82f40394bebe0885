export { analyze } from './analyze.js';
export { formatAnalysis } from './format-analysis.js';
export type { AnalyzeOptions } from './options.js';
export { publishedBetaC } from './published-fit.js';
export type {
  Analysis,
  AverageRow,
  ChainRow,
  DensityRow,
  HysteresisRow,
  ReweightedRow,
  ScalingFit,
  Transition,
} from './results.js';
export { Series } from './series.js';
export { summarize, type Summary } from './summarize.js';
