// Whether the set, or else its largest interval, has the abundances of a flat diamond in some dimension. The
// interval lets a region of another shape pass, as in Glaser and Surya's test of locality, arXiv:1309.3403.
import { DIMENSIONS, type Dimension } from '../../causal-set/benincasa-dowker.js';
import { LARGEST_INTERVAL, ask } from '../../causal-set/queries.js';
import type { Measured, ObservableDefinition } from '../observable.js';
import { flatDistance } from './flat-distance.js';

/** In fewer elements, chance moves the abundances as far as the dimensions lie apart. */
export const FEWEST_JUDGED = 64;

/** About 99 sprinklings in 100 stay within this. `npm run bench -- manifold-like` counts the wrong verdicts. */
const limitFor = (n: number, dim: Dimension): number =>
  0.005 + { 2: 0.8, 3: 1.7, 4: 2.8 }[dim] / Math.sqrt(n);

export interface Likeness {
  /** Of the set or the interval. */
  n: number;
  /** The nearest of the dimensions whose limit it keeps, or else the nearest of all. */
  dim: Dimension;
  distance: number;
  limit: number;
  passes: boolean;
}

function likenessOf(part: Pick<Measured, 'n' | 'abundances'>): Likeness | undefined {
  const { n } = part;
  if (n < FEWEST_JUDGED) return undefined;
  return DIMENSIONS.map((dim) => {
    const [distance, limit] = [flatDistance(part, dim), limitFor(n, dim)];
    return { n, dim, distance, limit, passes: distance <= limit };
  }).sort((a, b) => Number(b.passes) - Number(a.passes) || a.distance - b.distance)[0];
}

/** A part is left out if it is too small to judge, and the interval also if the whole passes. */
export function judgeLikeness(set: Measured): { whole?: Likeness; interval?: Likeness } {
  const whole = likenessOf(set);
  if (!whole || whole.passes) return { whole };
  return { whole, interval: likenessOf(ask(set.causalSet, LARGEST_INTERVAL).core) };
}

export const manifoldLike: ObservableDefinition = {
  type: 'float64',
  label: 'share of manifold-like sets',
  onRequest: true,
  needs: ['abundances', LARGEST_INTERVAL],
  measure(set) {
    const { whole, interval } = judgeLikeness(set);
    return whole ? Number(whole.passes || interval?.passes === true) : NaN;
  },
};
