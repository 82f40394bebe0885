// Fast drags, made while a scan is planned. They find the transition roughly, and where drags must go slowly.
import { chunk } from 'es-toolkit/array';
import { clamp, range } from 'es-toolkit/math';
import { meanOf, sumOf, varianceOf } from '../../../support/lists.js';
import { NoTransitionError, type Rehearsal } from '../method.js';
import { crossingLegs, retimed, wholePath, type Ends } from './path.js';
import { PAST_LAST_STATION, protocolOf, windowAt, type Leg, type Protocol } from './protocol.js';
import { roughTransition, type RoughTransition } from './rough-transition.js';

const REST_SWEEPS = 32;
const DRAG_SWEEPS = 128;
/** Small sets are noisy and cheap, so their pilots are longer, up to this factor. */
const MAX_REPEATS = 8;
const PROPOSALS_WORTH_REPEATING = 2e6;
/** How often the search goes further out, and by what factor. */
const SEARCH = { tries: 6, factor: 3 };
/** A gap between the directions up to this is shared between them. The rest is freezing's, which waits for a droplet. */
const SHARED_HYSTERESIS = 4;
/** Each round of timing has drags of this part of the real ones' length. */
const TIMING_PARTS = [1 / 16, 1 / 8];
/** Friction is measured over this many legs on each side. */
const REACH = 3;

const repeatsFor = ({ pilotSteps }: Rehearsal): number =>
  clamp(Math.round(PROPOSALS_WORTH_REPEATING / (2 * DRAG_SWEEPS * pilotSteps)), 1, MAX_REPEATS);

/** About the sweeps that `findTransition` takes in a large set, and those that `planProtocol` adds. */
export const pilotSweeps = (dragSweeps?: number): number =>
  3 * REST_SWEEPS +
  2 * DRAG_SWEEPS +
  (dragSweeps ? 2 * sumOf(TIMING_PARTS.map((part) => Math.max(part * dragSweeps, DRAG_SWEEPS))) : 0);

const rangeTo = (beta: number) => [Math.min(beta, 0), Math.max(beta, 0)];

/** The actions of a canonical chain: from a random start at β = 0, and from the favoured one at any other. */
async function restingActions(rehearsal: Rehearsal, beta: number): Promise<number[]> {
  const sweeps = REST_SWEEPS * repeatsFor(rehearsal);
  const rest: Leg = { window: [beta, 0, 0], share: 1 };
  const drags = beta === 0 ? 1 : 2;
  const rows = await rehearsal.rowsOf(rangeTo(beta), protocolOf([rest], sweeps), drags * sweeps);
  return rows.slice(-0.75 * sweeps).map(({ action }) => action);
}

/** At the end of each sweep but the last: the mean work of each direction from place 0, and melting's actions. */
async function dragBothWays(rehearsal: Rehearsal, protocol: Protocol, pairs: number) {
  const { dragSweeps, betas } = protocol;
  const rows = await rehearsal.rowsOf(rangeTo(betas.at(-1)!), protocol, 2 * pairs * dragSweeps);
  const ofPairs = chunk(chunk(rows, dragSweeps), 2);
  return range(1, dragSweeps).map((sweep) => {
    const melting = ofPairs.map(([, drag]) => [drag[dragSweeps - sweep - 1], drag[dragSweeps - 1]]);
    return {
      window: windowAt(protocol, sweep / dragSweeps),
      freezing: meanOf(ofPairs.map(([drag]) => drag[sweep - 1].work as number)),
      melting: meanOf(melting.map(([here, end]) => (here.work as number) - (end.work as number))),
      actions: melting.map(([here]) => here.action),
    };
  });
}

/** On the side of β = 0 that `sign` gives. The cold end moves out to `wanted`, if that lies too near for a span of its own. */
export async function findTransition(
  rehearsal: Rehearsal,
  sign: number,
  wanted = 0,
): Promise<Pick<RoughTransition, 'feet'> & { ends: Ends }> {
  const free = await restingActions(rehearsal, 0);
  const hot = meanOf(free);
  const gap = sign * (hot - rehearsal.favouredAction(sign));
  const deviation = Math.sqrt(varianceOf(free)) || Math.abs(gap);
  const repeats = repeatsFor(rehearsal);
  // An ordered phase has won once its action outweighs all entropy.
  let beta = (2 * sign * rehearsal.entropy) / Math.max(gap, 2 * deviation);
  for (let left = deviation > 0 ? SEARCH.tries : 0; left > 0; left--, beta *= SEARCH.factor) {
    const ends = { hot, deviation, beta, cold: meanOf(await restingActions(rehearsal, beta)) };
    const protocol = protocolOf(wholePath(crossingLegs(ends), ends), DRAG_SWEEPS * Math.ceil(repeats / 4));
    const visits = (await dragBothWays(rehearsal, protocol, Math.min(repeats, 4))).map(
      ({ freezing, melting, ...visit }) => ({
        ...visit,
        freeEnergy: melting + Math.min(freezing - melting, SHARED_HYSTERESIS) / 2,
      }),
    );
    const found = roughTransition(visits, beta);
    if (!found) continue;
    const { feet, meanAction } = found;
    const end = wanted / feet[1] > 1 && wanted / feet[1] <= PAST_LAST_STATION ? wanted : feet[1];
    return { feet, ends: { hot, deviation, beta: end, cold: meanAction(end) } };
  }
  throw new NoTransitionError(
    `a pilot run found no transition at ${sign > 0 ? 'positive' : 'negative'} beta${deviation > 0 ? '' : ', as the action never changed'}`,
    deviation > 0 ? beta / SEARCH.factor : 0,
  );
}

/** Of each leg: the hysteresis that it would have if it took one sweep. */
async function frictionOf(rehearsal: Rehearsal, legs: Leg[], ends: Ends, dragSweeps: number) {
  const protocol = protocolOf(wholePath(legs, ends), dragSweeps);
  const pairs = repeatsFor(rehearsal);
  const gaps = (await dragBothWays(rehearsal, protocol, pairs)).map((at) => at.freezing - at.melting);
  // The first place is the start, and the second ends the rest.
  const sweeps = protocol.places.slice(1, legs.length + 2).map((place) => Math.round(place * dragSweeps));
  return legs.map((_, leg) => {
    const [from, to] = [Math.max(leg - REACH, 0), Math.min(leg + REACH + 1, legs.length)];
    const gap = gaps[sweeps[to] - 1] - gaps[sweeps[from] - 1];
    // A small hysteresis h is lost in noise, but shows in the size of that noise, whose variance is 2h.
    const hysteresis = gap ** 2 / (2 / pairs + Math.abs(gap));
    return (hysteresis * (sweeps[to] - sweeps[from])) / (to - from) ** 2;
  });
}

/** The path always crosses the transition, and goes on to `furthest` if that is colder. */
export async function planProtocol(
  rehearsal: Rehearsal,
  furthest: number,
  dragSweeps: number,
): Promise<Protocol> {
  const { ends } = await findTransition(rehearsal, Math.sign(furthest), furthest);
  const even = crossingLegs(ends);
  const sums = even.map(() => 0);
  const wholeSweeps = (dragSweeps * rehearsal.stepsPerSweep) / rehearsal.pilotSteps;
  let legs = even;
  for (const part of TIMING_PARTS) {
    const sweeps = Math.max(Math.round((part * wholeSweeps) / Math.sqrt(repeatsFor(rehearsal))), DRAG_SWEEPS);
    const friction = await frictionOf(rehearsal, legs, ends, sweeps);
    friction.forEach((value, leg) => (sums[leg] += part * value));
    legs = retimed(
      even,
      sums.map((_, leg) => meanOf(sums.slice(Math.max(leg - REACH, 0), leg + REACH + 1))),
    );
  }
  return protocolOf(wholePath(legs, ends, furthest), dragSweeps);
}
