export { publishedBetaC } from './published-fit.js';
export { Series } from './series.js';
export { summarize, type Summary } from './summarize.js';
