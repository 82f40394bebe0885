// The windows between the hot phase and the cold one, and how long a drag spends at each.
import { bisectLeft, cumsum } from 'd3-array';
import { range } from 'es-toolkit/math';
import { sumOf } from '../../../support/lists.js';
import { PAST_LAST_STATION, type Leg, type Window } from './protocol.js';

/** What pilots found of the two ends of the way. */
export interface Ends {
  /** The mean action at β = 0, and its standard deviation. */
  hot: number;
  deviation: number;
  /** A β in the cold phase, and its mean action. */
  beta: number;
  cold: number;
}

const CELLS = { fade: 6, drag: 96, tail: 8 };
/** In units of the time between the two rests. */
const SHARES = { fade: 0.04, hotRest: 0.05, coldRest: 0.2, tail: 0.12, tailRest: 0.1 };
/** Where spans of plain cooling end, in multiples of the cold β. One that turns glassy spoils only those after it. */
const TAIL_STATIONS = [2, 4];
/** The work of cooling further would drown that of the crossing in rounding. */
const MAX_COOLING = 1e6;

// A droplet of the cold phase forms only once the action is forced well below the hot phase's. A soft window lets
// the hot phase stay put while it moves on, and the work that it stores is lost when the droplet comes. So the
// window starts narrower than the hot phase. Further in, a wider one lets more moves through, but must still
// cost the hot phase, ½ (depth / width)², more than the droplet costs, which goes as the root of the depth.
const FIRST_WIDTH = 0.7;
const WIDENING = 0.25;
const INTEGRATION_STEPS = 4096;

/** The window fades in at β = 0, moves at an even pace in units of its width, and fades out at the cold β. */
export function crossingLegs({ hot, deviation, beta, cold }: Ends): Leg[] {
  const widthAt = (way: number) =>
    Math.sqrt((FIRST_WIDTH * deviation) ** 2 + WIDENING * Math.abs((hot - cold) / beta) * way ** 1.5);
  const lengths = cumsum(range(INTEGRATION_STEPS), (step) => 1 / widthAt((step + 0.5) / INTEGRATION_STEPS));
  const [first, last] = [widthAt(0), widthAt(1)];
  const cells = (count: number, share: number, windowAt: (part: number) => Window) =>
    range(1, count + 1).map((cell): Leg => ({ window: windowAt(cell / count), share: share / count }));
  return [
    ...cells(CELLS.fade, SHARES.fade, (part) => [0, hot, (part / first) ** 2]),
    ...cells(CELLS.drag, 1 - 2 * SHARES.fade, (part) => {
      const way = (bisectLeft(lengths, part * lengths[INTEGRATION_STEPS - 1]) + 1) / INTEGRATION_STEPS;
      return [way * beta, hot + way * (cold - hot), 1 / widthAt(way) ** 2];
    }),
    ...cells(CELLS.fade, SHARES.fade, (part) => [beta, cold, ((1 - part) / last) ** 2]),
  ];
}

/** Adds the rests, and cools on to `furthest` if that lies well past the cold β. */
export function wholePath(crossing: readonly Leg[], { hot, beta, cold }: Ends, furthest = beta): Leg[] {
  const canonical = (multiple: number): Window => [multiple * beta, cold, 0];
  const end = Math.min(furthest / beta, MAX_COOLING);
  const stations = [
    1,
    ...TAIL_STATIONS.filter((multiple) => multiple < end),
    ...(end > PAST_LAST_STATION ? [end] : []),
  ];
  const tail = stations.flatMap((to, k): Leg[] => {
    const from = stations[k - 1];
    const cooling = range(1, k > 0 ? CELLS.tail + 1 : 1).map((cell) => ({
      window: canonical(from * (to / from) ** (cell / CELLS.tail)),
      share: SHARES.tail / CELLS.tail,
    }));
    // Only melting drags need the last rest, so most of it lies behind the station.
    const station = k === stations.length - 1 ? 1 / 4 : 1 / 2;
    return [...cooling, { window: canonical(to), share: k > 0 ? SHARES.tailRest : SHARES.coldRest, station }];
  });
  return [{ window: [0, hot, 0], share: SHARES.hotRest, station: 1 / 2 }, ...crossing, ...tail];
}

/** The part of the time that is shared out by friction. The rest keeps the even pace, as pilots are noisy. */
const BY_FRICTION = 0.8;

/** Hysteresis is friction over time, and its sum is least if each leg's time goes as the root of its friction. */
export function retimed(even: readonly Leg[], friction: readonly number[]): Leg[] {
  const roots = friction.map(Math.sqrt);
  const total = sumOf(roots);
  return even.map((leg, k) => ({
    ...leg,
    share: total > 0 ? (1 - BY_FRICTION) * leg.share + (BY_FRICTION * roots[k]) / total : leg.share,
  }));
}
