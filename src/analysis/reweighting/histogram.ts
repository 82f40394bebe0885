// Rows reduced to sums over narrow bins of the action, so that memory does not grow with their number.
import { bisectRight } from 'd3-array';
import { range } from 'es-toolkit/math';
import { ascendingSet, endsOf } from '../../support/lists.js';
import type { Rows } from '../chains/rows.js';
import type { Survey } from '../chains/survey.js';

export const EVEN_BINS = 1024;
/** Edges at quantiles of the rows, so that a source has this many bins however narrow it is. */
const QUANTILES = { ofBeta: 128, ofWalker: 768, most: 8192 };
/** Edges that close in on both ends, where a rare state may outweigh all others at a large β. */
const HALVINGS = range(1, 30).map((power) => 2 ** -power / EVEN_BINS);

/**
 * Where each sum stands in a bin's record. The offsets from the bin's edge restore what binning loses of the
 * moments. Each observable then has the sums of the powers 0, 1 and 2 of its finite values.
 */
export const Slot = { rows: 0, offset: 1, squaredOffset: 2, observables: 3 } as const;
export const POWERS = 3;

/** The bins that hold rows, in ascending order. */
export interface Bins extends Pick<
  Binning,
  'observables' | 'steps' | 'stride' | 'edges' | 'least' | 'span' | 'evenWidth'
> {
  /** The mean of its rows. Weights are taken here, so binning errs only in second order. */
  action: Float64Array;
}

function leastChange(column: ArrayLike<number>, least = Infinity): number {
  for (let row = 1; row < column.length; row++) {
    const change = Math.abs(column[row] - column[row - 1]);
    if (change < least && change > 1e-9 * Math.abs(column[row])) least = change;
  }
  return least;
}

export class Binning {
  readonly observables: string[];
  /** The least change of each column from one row to the next, rounding aside. */
  readonly steps = new Map<string, number>();
  /** The length of a bin's record. */
  readonly stride: number;
  /** The lower edge of each bin, and the actions that they cover. No bin is wider than `evenWidth`. */
  readonly edges: number[];
  readonly least: number;
  readonly span: number;
  readonly evenWidth: number;

  /** Each source is a list of rungs. */
  constructor(sources: readonly Survey['rungs'][], names: readonly string[], evenBins = EVEN_BINS) {
    // The record has the action itself, and acceptance is no property of a state.
    this.observables = names.filter((name) => name !== 'action' && name !== 'acceptance');
    this.stride = Slot.observables + POWERS * this.observables.length;
    const [least, most] = endsOf(sources.flat().flatMap((rung) => [rung.minAction, rung.maxAction]));
    [this.least, this.span] = [least, most - least || 1];
    this.evenWidth = this.span / evenBins;
    const quantiles = sources.flatMap((rungs) => {
      const actions = rungs.flatMap((rung) => rung.actions.draws).sort((a, b) => a - b);
      const wanted = Number.isNaN(rungs[0].beta) ? QUANTILES.ofWalker : QUANTILES.ofBeta;
      const count = Math.min(wanted, Math.ceil(QUANTILES.most / sources.length));
      return range(count).map((k) => actions[Math.floor((k * actions.length) / count)] ?? least);
    });
    const parts = [
      ...range(evenBins).map((k) => k / evenBins),
      ...HALVINGS.flatMap((part) => [part, 1 - part]),
    ];
    this.edges = ascendingSet([...parts.map((part) => least + part * this.span), ...quantiles]);
  }

  emptySums(): Float64Array {
    return new Float64Array(this.edges.length * this.stride);
  }

  /** Gives a function that fills `record` with what a row adds to its bin, and returns where that bin's record is. */
  reader(rows: Rows, record: Float64Array): (row: number) => number {
    const columns = this.observables.map((name) => rows.column(name));
    for (const name of ['action', ...this.observables])
      this.steps.set(name, leastChange(rows.column(name), this.steps.get(name)));
    return (row) => {
      const bin = bisectRight(this.edges, rows.action[row], 1) - 1;
      record[Slot.rows] = 1;
      record[Slot.offset] = rows.action[row] - this.edges[bin];
      record[Slot.squaredOffset] = record[Slot.offset] ** 2;
      for (let k = 0, slot = Slot.observables; k < columns.length; k++, slot += POWERS) {
        record[slot] = Number(Number.isFinite(columns[k][row]));
        record[slot + 1] = record[slot] && columns[k][row];
        record[slot + 2] = record[slot + 1] ** 2;
      }
      return bin * this.stride;
    };
  }

  /** The bins that hold rows in `total`, and a function that keeps only those of any records. */
  occupied(total: Float64Array): { bins: Bins; compact: (sums: Float64Array) => Float64Array } {
    const sum = (bin: number, slot: number) => total[bin * this.stride + slot];
    const occupied = [...this.edges.keys()].filter((bin) => sum(bin, Slot.rows) > 0);
    const edges = occupied.map((bin) => this.edges[bin]);
    const action = Float64Array.from(
      occupied,
      (bin, k) => edges[k] + sum(bin, Slot.offset) / sum(bin, Slot.rows),
    );
    const compact = (all: Float64Array) => {
      const width = all.length / this.edges.length;
      const kept = new Float64Array(occupied.length * width);
      occupied.forEach((bin, k) => kept.set(all.subarray(bin * width, (bin + 1) * width), k * width));
      return kept;
    };
    return { bins: { ...this, edges, action }, compact };
  }
}
