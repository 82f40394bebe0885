// How often the walkers of a system went from one level of the action to another and back.
import { measuredRows } from './rows.js';
import type { Survey } from './survey.js';

export const MIN_ROUND_TRIPS = 10;

/** Counts passages from `low` or below to `high` or above, and back. */
export class TripCounter {
  trips = 0;
  /** How far the furthest stays at each end have gone, the furthest first; below `low`, with the sign reversed. */
  readonly #furthest: [low: number[], high: number[]] = [[], []];
  #walkers: { end: number; passages: number; record: number }[] = [];

  constructor(
    readonly low: number,
    readonly high: number,
  ) {}

  /** The values that were reached on each of many separate stays. */
  get reach(): [low: number, high: number] {
    const [low, high] = this.#furthest.map((records) => records[MIN_ROUND_TRIPS - 1] ?? -Infinity);
    return [-low, high];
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

/**
 * Fills the counters of the action, and returns each chain's trips along its rungs. It follows replicas: an exchange
 * changes a rung's phase without any state having crossed the barrier.
 */
export async function countRoundTrips(
  surveys: readonly Survey[],
  counters: readonly TripCounter[],
  signal?: AbortSignal,
): Promise<Map<Survey, number>> {
  const ladderTrips = new Map<Survey, number>();
  for (const survey of counters.length > 0 ? surveys : []) {
    const byRung = new TripCounter(0, survey.rungs.length - 1);
    for await (const rows of measuredRows(survey.chain, survey.cut, signal)) {
      for (const counter of counters) counter.add(rows.replica, rows.action);
      if (survey.rungs.length > 1) byRung.add(rows.replica, rows.rung);
    }
    for (const counter of [...counters, byRung]) counter.endChain();
    ladderTrips.set(survey, byRung.trips);
  }
  return ladderTrips;
}
