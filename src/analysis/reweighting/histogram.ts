// All rows of a system, reduced to sums over narrow bins of the action and over jackknife blocks.
import { FINE_BLOCKS } from '../statistics/jackknife.js';
import type { Rows } from '../chains/rows.js';

export const BINS = 2048;

/**
 * Where each sum stands in a bin's record. The offsets from the bin's centre restore what binning loses of the
 * moments. Each observable then has the sum of its finite values, and their number.
 */
export const Slot = { rows: 0, offset: 1, squaredOffset: 2, observables: 3 } as const;

/** A distribution that was sampled: a β, or the weights of a multicanonical walker. */
export interface Sampled {
  logWeight: (action: number) => number;
  meanAction: number;
}

export class Histogram {
  readonly binWidth: number;
  /** The length of a bin's record. */
  readonly stride: number;
  /** For each block, the records of all bins. */
  readonly sums: Float64Array[];
  /** For each block, the rows drawn from each of `sampled`. */
  readonly draws: Float64Array[];

  constructor(
    readonly minAction: number,
    maxAction: number,
    readonly observables: readonly string[],
    readonly sampled: readonly Sampled[],
  ) {
    this.binWidth = (maxAction - minAction || 1) / BINS;
    this.stride = Slot.observables + 2 * observables.length;
    this.sums = Array.from({ length: FINE_BLOCKS }, () => new Float64Array(BINS * this.stride));
    this.draws = Array.from({ length: FINE_BLOCKS }, () => new Float64Array(sampled.length));
  }

  centre(bin: number): number {
    return this.minAction + (bin + 0.5) * this.binWidth;
  }

  /** `blocks` holds each row's block, and `sampledOfRung` each rung's index in `sampled`. */
  add(rows: Rows, blocks: Uint8Array, sampledOfRung: readonly number[]): void {
    const columns = this.observables.map((name) => rows.column(name));
    for (let row = 0; row < rows.length; row++) {
      const action = rows.action[row];
      const bin = Math.min(Math.floor((action - this.minAction) / this.binWidth), BINS - 1);
      const offset = action - this.centre(bin);
      const sums = this.sums[blocks[row]];
      const record = bin * this.stride;
      this.draws[blocks[row]][sampledOfRung[rows.rung[row]]]++;
      sums[record + Slot.rows]++;
      sums[record + Slot.offset] += offset;
      sums[record + Slot.squaredOffset] += offset * offset;
      for (let k = 0, slot = record + Slot.observables; k < columns.length; k++, slot += 2) {
        const value = columns[k][row];
        if (!Number.isFinite(value)) continue;
        sums[slot] += value;
        sums[slot + 1]++;
      }
    }
  }
}
