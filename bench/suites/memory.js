// Peak memory does not grow with the length of a chain.
import { mcmc, report, scratch } from '../measure.js';

/** @param {string} flags */
const peak = (flags) =>
  mcmc(`run --n 200 --epsilon 0.1 --beta 0.01 --warmup 0 --out ${scratch()} ${flags}`).megabytes;

export function run() {
  // Short sweeps with every list recorded give the most data for the time.
  const heavy = '--steps-per-sweep 10 --record abundances,state';
  /** @type {[string, number, string][]} */
  const cases = [
    ['N = 200', 100, ''],
    ['N = 200, all lists', 20_000, heavy],
  ];
  for (const [label, sweeps, flags] of cases) {
    for (const length of [sweeps, 10 * sweeps]) {
      report(`${label}, ${length} rows`, peak(`--sweeps ${length} ${flags}`.trim()), 'MB', { under: 200 });
    }
  }
}
