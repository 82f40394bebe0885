export { estimate, type EstimateOptions } from './estimate.js';
export type { EstimateResult } from './estimate/summary.js';
export { resume, type ResumeOptions } from './resume.js';
export { run, type RunOptions } from './run.js';
export type { RunResult } from './run-summary.js';
export { scan, type ScanOptions } from './scan.js';
export type { ScanResult } from './scan-summary.js';
