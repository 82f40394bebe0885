// What the drags between two stations show of themselves.
import { maxBy } from 'es-toolkit/array';
import { correlationOf, meanOf, productOf, sumOf } from '../../../support/lists.js';
import type { Paths } from './paths.js';
import { logForwardChances } from './two-way.js';

export interface Span {
  paths: Paths;
  /** Of its colder station. */
  beta: number;
  /** The mean work of freezing less that of melting. */
  hysteresis: number;
  /** In pairs: the number of perfectly reversible ones that would fix the free energy as well. */
  overlap: number;
  /** The observable in which the directions differ most at the end of a rest, and by how many errors. */
  difference: { observable: string; statistic: number };
  /** The correlation between a drag's actions at the beginning and at the end of a rest. */
  memory: number;
}

/** What rounding leaves of a constant, and what is not finite, becomes 0. */
function centred(values: readonly number[]): number[] {
  const centre = meanOf(values.filter(Number.isFinite));
  return values.map((value) => (Math.abs(value - centre) > 1e-9 * Math.abs(centre) ? value - centre : 0));
}

export function spanAt(paths: Paths, span: number): Span {
  const { drags, observables } = paths;
  const [works, stations] = [paths.worksIn(span), [span, span + 1]];
  const directions = drags.map(({ freezes }) => (freezes ? 1 : -1));
  const chances = logForwardChances(works).map(Math.exp);
  const rested = (station: number, end: 0 | 1, name: string) => centred(paths.restMeans(station, end, name));
  // The two directions come to a station from opposite sides, so they agree there only if the rest is long enough.
  const differences = stations.flatMap((station) =>
    observables.map((observable) => {
      const correlation = correlationOf(rested(station, 1, observable), directions);
      return { observable, statistic: Math.abs(correlation) * Math.sqrt(drags.length) };
    }),
  );
  return {
    paths,
    beta: paths.windows[paths.stations[span + 1]][0],
    hysteresis: productOf(works, directions) / paths.pairs,
    overlap: 2 * sumOf(chances.map((chance) => chance * (1 - chance))),
    difference: maxBy(differences, ({ statistic }) => statistic)!,
    memory: Math.max(
      ...stations.map((at) => correlationOf(rested(at, 0, 'action'), rested(at, 1, 'action'))),
    ),
  };
}
