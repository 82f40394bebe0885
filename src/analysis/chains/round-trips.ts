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

/** A rung is only as good as the number of separate visits that replicas pay it from the rung nearest to β = 0. */
class VisitCounter {
  /** For each rung, Σ (its rows in one visit)². */
  readonly #squares: Float64Array;
  /** For each replica, its rows on each rung in the present visit. */
  readonly #visits: Map<number, number>[];
  readonly #home: number;

  constructor(private readonly survey: Survey) {
    const sizes = survey.rungs.map(({ beta }) => Math.abs(beta));
    this.#home = sizes.indexOf(Math.min(...sizes));
    this.#squares = new Float64Array(sizes.length);
    this.#visits = sizes.map(() => new Map<number, number>());
  }

  add(replicas: ArrayLike<number>, rungs: ArrayLike<number>): void {
    for (let row = 0; row < rungs.length; row++) {
      const visit = this.#visits[replicas[row]];
      if (rungs[row] === this.#home) this.#end(visit);
      visit.set(rungs[row], (visit.get(rungs[row]) ?? 0) + 1);
    }
  }

  /** The effective number for each rung. */
  finish(): number[] {
    for (const visit of this.#visits) this.#end(visit);
    return Array.from(this.#squares, (squares) => this.survey.rows ** 2 / squares);
  }

  #end(visit: Map<number, number>): void {
    for (const [rung, rows] of visit) this.#squares[rung] += rows * rows;
    visit.clear();
  }
}

export interface LadderTrips {
  /** From one end to the other and back. */
  trips: number;
  visits: number[];
}

/**
 * Fills the counters of the action, and returns how each ladder's replicas travelled. It follows replicas: an
 * exchange changes a rung's phase without any state having crossed the barrier.
 */
export async function countRoundTrips(
  surveys: readonly Survey[],
  counters: readonly TripCounter[],
  signal?: AbortSignal,
): Promise<Map<Survey, LadderTrips>> {
  const ladders = new Map<Survey, LadderTrips>();
  for (const survey of counters.length > 0 ? surveys : []) {
    const ofLadder =
      survey.rungs.length > 1
        ? ([new TripCounter(0, survey.rungs.length - 1), new VisitCounter(survey)] as const)
        : undefined;
    for await (const rows of measuredRows(survey.chain, survey.cut, signal)) {
      for (const counter of counters) counter.add(rows.replica, rows.action);
      for (const counter of ofLadder ?? []) counter.add(rows.replica, rows.rung);
    }
    for (const counter of counters) counter.endChain();
    ofLadder?.[0].endChain();
    if (ofLadder) ladders.set(survey, { trips: ofLadder[0].trips, visits: ofLadder[1].finish() });
  }
  return ladders;
}
