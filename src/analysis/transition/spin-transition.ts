// Where an ensemble's order parameter sets in: the maximum of its susceptibility, and the rise of its Binder cumulant.
import { maxBy } from 'es-toolkit/array';
import { endsOf } from '../../support/lists.js';
import type { BetaRange } from '../chains/sources.js';
import type { Density } from '../reweighting/density.js';
import type { Reweighted } from '../reweighting/reweighted.js';
import { SUSCEPTIBILITY } from '../statistics/fluctuations.js';
import type { Estimate } from '../statistics/jackknife.js';
import { Peak } from './peak.js';

/** The cumulant rises from 0 in disorder to 2/3 in order. */
const HALFWAY = 1 / 3;
const BISECTIONS = 40;

/** The ends of a range, the one nearer to β = 0 first. */
export const outwards = ([from, to]: BetaRange): BetaRange =>
  Math.abs(from) < Math.abs(to) ? [from, to] : [to, from];

/** One for each sign of β that the rows have a range of. Spins may order well before the range that was asked for. */
export const findSpinPeaks = (parts: readonly Reweighted[]): Peak[] =>
  [Math.min, Math.max].flatMap((onSide) => {
    const peaks = parts.flatMap((part) => {
      const range = endsOf([...part.of.range, ...part.of.sampled].map((beta) => onSide(beta, 0)));
      return part.order && range[0] < range[1] ? new Peak(part, SUSCEPTIBILITY, range) : [];
    });
    return maxBy(peaks, ({ height }) => height) ?? [];
  });

export function binderCrossing({ part, feet, range }: Peak): Estimate | undefined {
  const densities = [part.of.whole, ...part.of.replicates];
  const isOrdered = (density: Density, beta: number) =>
    part.fluctuations(density, beta)[part.order!.binder] > HALFWAY;
  const [[inner, outer], [, foot]] = [outwards(range), outwards(feet)];
  const ordered = [foot, outer].find((beta) => densities.every((density) => isOrdered(density, beta)));
  if (ordered === undefined || densities.some((density) => isOrdered(density, inner))) return undefined;
  return part.estimate((density) => {
    let [below, above] = [inner, ordered];
    for (let step = 0; step < BISECTIONS; step++) {
      const middle = (below + above) / 2;
      if (isOrdered(density, middle)) above = middle;
      else below = middle;
    }
    return above;
  });
}
