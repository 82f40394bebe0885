export { measureStudy, type MeasuredStudy, type MeasureStudyOptions } from './afterwards/measure-study.js';
export { convert, type Converted, type ConvertOptions } from './convert.js';
export { measureSamples } from './measure-samples.js';
export { measureSet } from './measure-set.js';
export type { MeasureSamplesOptions, MeasureSetOptions } from './options.js';
export type { ElementTable, LongestChain, MeasuredMeans, MeasuredSet, Measures } from './results.js';
