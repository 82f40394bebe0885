// How often the walkers of a system went from one level of the action to another and back.
import { minBy } from 'es-toolkit/array';
import type { Landmark } from '../../mcmc/methods/method.js';
import { endsOf } from '../../support/lists.js';
import { measuredRows } from './rows.js';
import type { Survey } from './survey.js';

export const MIN_ROUND_TRIPS = 10;
/** The levels of a crossing stand this far in from its landmarks, as a part of their distance. */
const MARGIN = 1 / 4;

/** Counts passages from `low` or below to `high` or above, and back. */
export class TripCounter {
  trips = 0;
  /** How far each stay at an end has gone, the furthest first; below `low`, with the sign reversed. */
  readonly #furthest: [low: number[], high: number[]] = [[], []];
  #walkers: { end: number; passages: number; record: number }[] = [];

  constructor(
    readonly low: number,
    readonly high: number,
  ) {}

  /** On how many trips this value was reached. It counts no further than is needed. */
  tripsTo(value: number): number {
    const rounding = 1e-9 * (this.high - this.low);
    const stays = this.#furthest.map((records, high) =>
      records.filter((record) => record >= (high ? value : -value) - rounding),
    );
    return Math.min(this.trips, ...stays.map(({ length }) => length));
  }

  add(walkers: ArrayLike<number>, values: ArrayLike<number>): void {
    for (let row = 0; row < values.length; row++) {
      if (values[row] > this.low && values[row] < this.high) continue;
      const end = values[row] <= this.low ? -1 : 1;
      const walker = (this.#walkers[walkers[row]] ??= { end, passages: 0, record: -Infinity });
      if (walker.end !== end) {
        this.#endStay(walker);
        Object.assign(walker, { end, passages: walker.passages + 1, record: -Infinity });
      }
      walker.record = Math.max(walker.record, end * values[row]);
    }
  }

  /** The rows that follow are another chain's. */
  endChain(): void {
    this.#walkers.forEach((walker) => {
      this.#endStay(walker);
      this.trips += Math.floor(walker.passages / 2);
    });
    this.#walkers = [];
  }

  #endStay({ end, record }: { end: number; record: number }): void {
    const records = this.#furthest[end < 0 ? 0 : 1];
    if (record <= records[MIN_ROUND_TRIPS - 1]) return;
    records.push(record);
    records.sort((a, b) => b - a).splice(MIN_ROUND_TRIPS);
  }
}

/** It follows replicas: an exchange changes a rung's phase without any state having crossed the barrier. */
export async function countRoundTrips(
  surveys: readonly Survey[],
  counters: readonly TripCounter[],
  signal?: AbortSignal,
): Promise<void> {
  if (counters.length === 0) return;
  for (const { chain, cut } of surveys) {
    for await (const rows of measuredRows(chain, cut, signal))
      for (const counter of counters) counter.add(rows.replica, rows.action);
    for (const counter of counters) counter.endChain();
  }
}

/** The way from the landmark nearest to β = 0 to the furthest on one side. Rows cannot show what they have missed. */
export interface Crossing {
  centre: number;
  end: number;
  counter: TripCounter;
}

export function crossingsBetween(landmarks: readonly Landmark[]): Crossing[] {
  const centre = minBy(landmarks, ({ beta }) => Math.abs(beta))!;
  return [1, -1].flatMap((side) => {
    const beyond = landmarks.filter(({ beta }) => side * (beta - centre.beta) > 0);
    const end = minBy(beyond, ({ action }) => side * action);
    if (!end) return [];
    const levels = [MARGIN, 1 - MARGIN].map((part) => centre.action + part * (end.action - centre.action));
    return { centre: centre.beta, end: end.beta, counter: new TripCounter(...endsOf(levels)) };
  });
}

/** The one that matters at this β. */
export const counterAt = (crossings: readonly Crossing[], beta: number): TripCounter | undefined =>
  (crossings.find(({ centre, end }) => (beta - centre) * (end - centre) >= 0) ?? crossings.at(0))?.counter;
