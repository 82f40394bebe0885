// Whether a curve has one clear maximum.
import { MIN_ROUND_TRIPS } from '../chains/round-trips.js';
import { SIGNIFICANCE } from '../chains/starts.js';
import { SUSCEPTIBILITY } from '../statistics/fluctuations.js';
import { MIN_RISE, Peak } from '../transition/peak.js';
import { longer, type Check } from './check.js';

const WIDENING = 2;
/** A maximum of this part of the highest one's height could be the higher, if its own rows cannot be trusted. */
const RIVAL_PART = 1 / 4;

export const noMaximum: Check = {
  code: 'no-maximum',
  meaning:
    'Var(S), or the susceptibility, is largest at an edge of the range. A small set may have no maximum',
  // Free spins have a flat susceptibility, whose noise has a highest point too.
  statistic: `its rise above the edge, in errors. The susceptibility needs ${SIGNIFICANCE}`,
  least: MIN_RISE,
  remedy: { kind: 'range' },
  voids: true,
  reads: {
    maximum({ peak, doubtful, counter }) {
      const { beta, range, atEdge, quantity: observable } = peak;
      // Outwards, or else to β = 0, and from there to the other side.
      const other = range[0] + range[1] - beta;
      const beyond = beta === 0 ? -other : beta / other > 0 && beta / other < 1 ? 0 : WIDENING * beta;
      if (doubtful || atEdge)
        return !doubtful && { observable, beta, statistic: 0, remedy: { kind: 'range', beta: [beyond] } };
      const limit = observable === SUSCEPTIBILITY ? SIGNIFICANCE : MIN_RISE;
      // With few round trips the errors mean little.
      const edges = counter && counter.trips < MIN_ROUND_TRIPS ? [] : range;
      return edges.map((edge) => ({
        observable,
        beta: edge,
        statistic: peak.riseAbove(edge),
        limit,
        remedy: longer(),
      }));
    },
  },
  says: ({ observable, beta }) => `${observable} does not rise above its value at the edge, beta = ${beta}`,
};

export const rivalMaximum: Check = {
  code: 'rival-maximum',
  meaning: 'the range holds a second maximum, which may well be the higher one',
  statistic: 'the rise above it, in errors, or 0 if it has findings of its own',
  least: MIN_RISE,
  remedy: longer(),
  reads: {
    maximum: ({ peak, doubtful, isDoubtfulAt }) =>
      peak.range
        .flatMap((end, k) =>
          end === peak.feet[k] || doubtful || peak.atEdge
            ? []
            : new Peak(peak.part, peak.quantity, [end, peak.feet[k]]),
        )
        .filter(({ atEdge, height }) => !atEdge && height > RIVAL_PART * peak.height)
        .map(({ beta }) => ({ beta, statistic: isDoubtfulAt(beta) ? 0 : peak.riseAbove(beta) })),
  },
};
