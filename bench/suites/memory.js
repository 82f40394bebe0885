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
  // A finished chain frees its matrix at once, without waiting for the garbage collector.
  const [one, many] = [1, 24].map(
    (chains) =>
      mcmc(
        `run --ensemble sprinkled --n 4096 --beta 0 --warmup 0 --sweeps 1 --steps-per-sweep 1 --threads 1 --chains ${chains} --out ${scratch()}`,
      ).megabytes,
  );
  report('24 large chains in turn, over one', many / one, '×', {
    under: 2,
    detail: `${many.toFixed(0)} and ${one.toFixed(0)} MB`,
  });
}
