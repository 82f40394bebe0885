export { report, type ReportFiles, type ReportOptions } from './report.js';
