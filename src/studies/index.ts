export { resume, type ResumeOptions } from './resume.js';
export { run, type RunOptions } from './run.js';
export type { RunResult } from './run-summary.js';
export { scan, type ScanOptions } from './scan.js';
export type { ScanResult } from './scan-summary.js';
