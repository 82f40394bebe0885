// The third pass over a chain: how often it went from one phase to the other and back.
import { sumOf } from '../../support/lists.js';
import { measuredRows } from './rows.js';
import type { Survey } from './survey.js';

/** Counts, for each of several walkers, passages from `low` or below to `high` or above, and back. */
class TripCounter {
  readonly #lastEnd: Int8Array;
  readonly #passages: Float64Array;

  constructor(
    walkers: number,
    readonly low: number,
    readonly high: number,
  ) {
    this.#lastEnd = new Int8Array(walkers);
    this.#passages = new Float64Array(walkers);
  }

  add(walkers: ArrayLike<number>, values: ArrayLike<number>): void {
    for (let row = 0; row < values.length; row++) {
      if (values[row] > this.low && values[row] < this.high) continue;
      const end = values[row] <= this.low ? -1 : 1;
      if (this.#lastEnd[walkers[row]] === -end) this.#passages[walkers[row]]++;
      this.#lastEnd[walkers[row]] = end;
    }
  }

  get trips(): number {
    return sumOf(this.#passages.map((passages) => Math.floor(passages / 2)));
  }
}

/** Follows replicas, not rungs: an exchange changes a rung's phase without any state having crossed the barrier. */
export async function countRoundTrips(
  { chain, cut, rungs }: Survey,
  phases: { cold: number; hot: number },
  signal?: AbortSignal,
): Promise<{ phases: number; ladder: number }> {
  const byAction = new TripCounter(rungs.length, phases.cold, phases.hot);
  const byRung = new TripCounter(rungs.length, 0, rungs.length - 1);
  for await (const rows of measuredRows(chain, cut, signal)) {
    byAction.add(rows.replica, rows.action);
    byRung.add(rows.replica, rows.rung);
  }
  return { phases: byAction.trips, ladder: byRung.trips };
}
