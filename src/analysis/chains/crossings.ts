// What a walker or a ladder must cross. The levels come from pilots: its own rows cannot show what it has missed.
import { clamp } from 'es-toolkit/math';
import { METHODS } from '../../mcmc/method-list.js';
import type { Landmark } from '../../mcmc/methods/method.js';
import type { StoredChain } from '../../storage/study.js';
import { ascendingSet, groupBy } from '../../support/lists.js';
import { formatNumber } from '../../support/text-table.js';
import { favouredAt, type Known } from './known.js';
import { MIN_ROUND_TRIPS, TripCounter } from './round-trips.js';
import { probeBeside, type Probing } from './start-check.js';
import type { Survey } from './survey.js';

/** The levels stand this far in from the landmarks, as a part of their distance. */
const MARGIN = 1 / 4;
const PILOT_SWEEPS = 128;

/** The way from the landmark nearest to β = 0 to one at an end of the range. */
export interface Crossing {
  centre: number;
  end: number;
  counter: TripCounter;
}

/** A ladder has no pilots of its own, so they are run here: from the favoured start at its far ends. */
async function ladderLandmarks(chain: StoredChain, known: Known, probing: Probing): Promise<Landmark[]> {
  const ends = [chain.betas[0], chain.betas[chain.betas.length - 1]];
  const centre = clamp(0, ends[0], ends[1]);
  const landmarks: Landmark[] = [];
  for (const beta of ascendingSet([centre, ...ends])) {
    const start = beta === centre ? 'random' : favouredAt(known, beta)?.name;
    const window =
      start && (await probeBeside(chain, { beta, start }, ({ sweeps }) => sweeps >= PILOT_SWEEPS, probing));
    if (window) landmarks.push({ beta, action: window.means.action });
  }
  return landmarks;
}

/** None for plain chains, and one or two for a method that crosses. */
export async function crossingsOf(
  surveys: readonly Survey[],
  known: Known,
  probing: Probing,
): Promise<Crossing[]> {
  const chains = surveys.map(({ chain }) => chain).filter(({ method }) => METHODS[method].crosses);
  const landmarks = chains.flatMap((chain) => chain.landmarks ?? []);
  const ladders = groupBy(
    chains.filter((chain) => !chain.landmarks),
    ({ betas }) => `${betas[0]} ${betas.at(-1)}`,
  );
  for (const [chain] of ladders) landmarks.push(...(await ladderLandmarks(chain, known, probing)));

  const [centre] = landmarks.toSorted((a, b) => Math.abs(a.beta) - Math.abs(b.beta));
  return [1, -1].flatMap((side) => {
    // Of several pilots, the one that got furthest.
    const [end] = landmarks
      .filter(({ beta }) => side * (beta - centre.beta) > 0)
      .sort((a, b) => side * (a.action - b.action));
    if (!end) return [];
    const [low, high] = [MARGIN, 1 - MARGIN]
      .map((part) => centre.action + part * (end.action - centre.action))
      .sort((a, b) => a - b);
    return { centre: centre.beta, end: end.beta, counter: new TripCounter(low, high) };
  });
}

/** The one that matters at this β. */
export const crossingAt = (crossings: readonly Crossing[], beta: number): Crossing | undefined =>
  crossings.find(({ centre, end }) => (beta - centre) * (end - centre) >= 0) ?? crossings.at(0);

/** Why the rows cannot vouch for a β with these typical actions, if they cannot. */
export function whyNotReached(
  crossings: readonly Crossing[],
  beta: number,
  ...actions: number[]
): string | undefined {
  const counter = crossingAt(crossings, beta)?.counter;
  if (!counter) return undefined;
  if (counter.trips < MIN_ROUND_TRIPS) return tooFewTrips(counter);
  const [low, high] = counter.reach;
  const rounding = 1e-9 * (counter.high - counter.low);
  if (actions.every((action) => action >= low - rounding && action <= high + rounding)) return undefined;
  return `its actions were reached on fewer than ${MIN_ROUND_TRIPS} round trips; run more sweeps`;
}

/** The round trips of other walkers cannot make up for one that never came to the level nearest to β = 0. */
export function whyStuck(crossings: readonly Crossing[], surveys: readonly Survey[]): string | undefined {
  const stuck = surveys.find(
    ({ chain, minAction, maxAction }) =>
      chain.logWeight &&
      crossings.some(
        ({ centre, end, counter }) =>
          counter.trips >= MIN_ROUND_TRIPS &&
          (end > centre ? maxAction < counter.high : minAction > counter.low),
      ),
  );
  return stuck && `${stuck.chain.file} never reached the hot phase; start anew with a longer warm-up`;
}

export function tooFewTrips({ trips, low, high }: TripCounter, advice = 'run more sweeps'): string {
  const levels = `between S = ${formatNumber(low, 3)} and ${formatNumber(high, 3)}`;
  return `${trips} round trip${trips === 1 ? '' : 's'} ${levels}, fewer than ${MIN_ROUND_TRIPS}; ${advice}`;
}
