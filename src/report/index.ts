export { report, type ReportOptions } from './report.js';
export type { ReportFiles } from './report-files.js';
