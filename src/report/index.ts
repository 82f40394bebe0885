export { report, type ReportFiles, type ReportOptions } from './report.js';
export { draw, type Drawn, type DrawOptions } from './sets/draw.js';
