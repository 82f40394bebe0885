// Too few samples, in all or where a number has its weight.
import { MIN_ROUND_TRIPS, counterAt, type TripCounter } from '../chains/round-trips.js';
import { powerOf } from '../statistics/fluctuations.js';
import { OTHER_METHOD, longer, type Check, type Readout } from './check.js';

export const MIN_SAMPLES = 20;
/** With fewer, a chain that stands alone may not yet have met the slow excursions that would lengthen its τ. */
const MIN_ALONE = { free: 100, trapped: 500 };
/** A fourth moment rests on the far tails, and needs this many times the samples. */
const FOURTH_MOMENT = 16;
export const MAX_KURTOSIS = 9;
/** A remedy aims this far past a limit, as an estimate from few samples is itself too hopeful. */
const AIM = 3;

export const fewSamples: Check = {
  code: 'few-samples',
  meaning: 'there are too few independent samples for the error to hold, or for a rare phase to have shown',
  statistic: `the effective sample size. The Binder cumulant needs ${FOURTH_MOMENT} times the limit. A plain chain needs ${MIN_ALONE.free}, or ${MIN_ALONE.trapped} where it rejects nine moves in ten`,
  least: MIN_SAMPLES,
  remedy: longer(),
  spreads: true,
  reads: {
    chain: ({ rows }) => ({ statistic: rows, limit: 1 }),
    number({ samples, tau, error, observable, at: { point } }) {
      const ofChain = point?.standsAlone && MIN_ALONE[point.trapped ? 'trapped' : 'free'];
      if (ofChain && point.trapped && observable === 'action' && error === null) return { statistic: 1 };
      const limit = (tau && ofChain) || MIN_SAMPLES * (powerOf(observable) > 2 ? FOURTH_MOMENT : 1);
      return { statistic: samples, limit, remedy: longer((AIM * limit) / (samples || 1)) };
    },
  },
  says: ({ observable, statistic, limit }) =>
    `too short: ${observable ? `${observable} has ${statistic} independent samples, and needs ${limit}` : 'no rows to use yet'}`,
};

export const rareStates: Check = {
  code: 'rare-states',
  meaning: 'the scatter comes from a few rare states, so there may be rarer ones that no row shows',
  statistic: 'the kurtosis of what the blocks of rows add to the number',
  most: MAX_KURTOSIS,
  remedy: longer(8),
  reads: { number: ({ error, kurtosis }) => error !== null && { statistic: kurtosis } },
};

export const frozen: Check = {
  code: 'frozen',
  meaning: 'frozen: the value never changed, so it has no error. It may be exact, or miss rare states',
  statistic: 'the number of its different values',
  least: 2,
  remedy: OTHER_METHOD,
  reads: {
    number({ mean, error, samples, observable, at: { beta } }) {
      const isExact = observable === 'specific_heat' ? beta === 0 : observable === 'acceptance' && mean === 1;
      return error === null && samples >= MIN_SAMPLES && !isExact && { statistic: 1 };
    },
  },
};

/** A count of 0 or 1 says nothing of how long a trip takes. */
function tripsOf({ low, high, trips }: TripCounter, statistic = trips): Readout {
  const remedy = trips > 1 ? longer((AIM * MIN_ROUND_TRIPS) / (statistic || 1)) : OTHER_METHOD;
  return { statistic, remedy, detail: statistic === trips ? { low, high } : {} };
}

export const fewRoundTrips: Check = {
  code: 'few-round-trips',
  meaning: 'the chains went too seldom between the phases, or from the hot phase to the actions of this β',
  statistic: 'the number of such round trips',
  least: MIN_ROUND_TRIPS,
  remedy: longer(),
  reads: {
    beta({ crossings, beta, bulk }) {
      const counter = counterAt(crossings, beta);
      if (!counter || counter.trips < MIN_ROUND_TRIPS)
        return counter && { ...tripsOf(counter), beta: undefined };
      return tripsOf(counter, Math.min(...bulk.map((action) => counter.tripsTo(action))));
    },
    maximum: ({ counter, peak }) => counter && !peak.atEdge && tripsOf(counter),
  },
  says: ({ statistic, limit, low, high }) =>
    `${statistic} round trip${statistic === '1' ? '' : 's'} ${low ? `between S = ${low} and ${high}` : 'reached its actions'}, of ${limit} that are needed`,
};
