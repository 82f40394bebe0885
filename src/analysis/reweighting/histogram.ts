// The rows of some sources, reduced to sums over narrow bins of the action and over blocks of time.
import { bisectRight } from 'd3-array';
import { range, sumBy } from 'es-toolkit/math';
import { ascendingSet, spanOf } from '../../support/lists.js';
import { measuredRows, type Rows } from '../chains/rows.js';
import { familiesOf, type Source } from '../chains/sources.js';
import type { Survey } from '../chains/survey.js';
import { BLOCKS, addSums } from '../statistics/jackknife.js';

/** Those of the table of the density of states. Each is cut into several. */
const COARSE_BINS = 256;
export const EVEN_BINS = 4 * COARSE_BINS;
/** Edges at quantiles of the rows, so that a source has this many bins however narrow it is. */
const QUANTILES = { ofBeta: 128, ofWalker: 768, most: 8192 };
/** Edges that close in on both ends, where a rare state may outweigh all others at a large β. */
const HALVINGS = range(1, 30).map((power) => 2 ** -power / EVEN_BINS);

/**
 * Where each sum stands in a bin's record. The offsets from the bin's edge restore what binning loses of the
 * moments. Each observable then has the sum of its finite values, and their number.
 */
export const Slot = { rows: 0, offset: 1, squaredOffset: 2, observables: 3 } as const;

/** The histogram has the action itself, and acceptance is no property of a state. */
const NOT_REWEIGHTED = ['action', 'acceptance'];

/** The bins that hold rows, in ascending order. */
export interface Bins {
  /** The lower edge of each, and the coarse bin that it lies in. */
  edges: number[];
  coarse: number[];
  coarseWidth: number;
  /** No bin is wider. */
  evenWidth: number;
  /** The mean of its rows. Weights are taken here, so binning errs only in second order. */
  action: Float64Array;
  /** The length of a bin's record. */
  stride: number;
}

export interface Histogram {
  bins: Bins;
  observables: string[];
  /** For each block, the records of all bins, and the rows drawn from each source. */
  sums: Float64Array[];
  draws: Float64Array[];
}

type Binned = Pick<Source, 'beta' | 'members'>;

function edgesFor(sources: readonly Binned[], evenBins: number) {
  const rungsOf = ({ members }: Binned) => members.map(({ survey, rung }) => survey.rungs[rung]);
  const [least, most] = spanOf(sources.flatMap(rungsOf).flatMap((rung) => [rung.minAction, rung.maxAction]));
  const span = most - least || 1;
  const at = (part: number) => least + part * span;
  const quantiles = sources.flatMap((source) => {
    const actions = rungsOf(source)
      .flatMap((rung) => rung.actions.draws)
      .sort((a, b) => a - b);
    const count = Math.min(
      Number.isNaN(source.beta) ? QUANTILES.ofWalker : QUANTILES.ofBeta,
      Math.ceil(QUANTILES.most / sources.length),
    );
    return range(count).map((k) => actions[Math.floor((k * actions.length) / count)] ?? least);
  });
  const parts = [
    ...range(evenBins).map((k) => k / evenBins),
    ...HALVINGS,
    ...HALVINGS.map((part) => 1 - part),
  ];
  return {
    edges: ascendingSet([...parts.map(at), ...quantiles]),
    coarseEdges: range(COARSE_BINS).map((k) => at(k / COARSE_BINS)),
    span,
    evenWidth: span / evenBins,
  };
}

/** The layout of the sums, before any row is in them. */
export class Binning {
  readonly observables: string[];
  readonly stride: number;
  readonly #edges: ReturnType<typeof edgesFor>;

  /** `fineness` multiplies the number of even bins. */
  constructor(sources: readonly Binned[], names: readonly string[], fineness = 1) {
    this.#edges = edgesFor(sources, fineness * EVEN_BINS);
    this.observables = names.filter((name) => !NOT_REWEIGHTED.includes(name));
    this.stride = Slot.observables + 2 * this.observables.length;
  }

  emptySums(): Float64Array {
    return new Float64Array(this.#edges.edges.length * this.stride);
  }

  /** Gives a function that fills `record` with what a row adds to its bin, and returns where that bin's record is. */
  reader(rows: Rows, record: Float64Array): (row: number) => number {
    const { edges } = this.#edges;
    const columns = this.observables.map((name) => rows.column(name));
    return (row) => {
      const bin = bisectRight(edges, rows.action[row], 1) - 1;
      record[Slot.rows] = 1;
      record[Slot.offset] = rows.action[row] - edges[bin];
      record[Slot.squaredOffset] = record[Slot.offset] ** 2;
      for (let k = 0, slot = Slot.observables; k < columns.length; k++, slot += 2) {
        const finite = Number.isFinite(columns[k][row]);
        record[slot] = finite ? columns[k][row] : 0;
        record[slot + 1] = Number(finite);
      }
      return bin * this.stride;
    };
  }

  /** The bins that hold rows in `total`, and a function that keeps only those. */
  occupied(total: Float64Array): { bins: Bins; compact: (sums: Float64Array) => Float64Array } {
    const { stride } = this;
    const { edges, coarseEdges, span, evenWidth } = this.#edges;
    const occupied = [...edges.keys()].filter((bin) => total[bin * stride + Slot.rows] > 0);
    const compact = (all: Float64Array) => {
      const kept = new Float64Array(occupied.length * stride);
      occupied.forEach((bin, k) => {
        for (let slot = 0; slot < stride; slot++) kept[k * stride + slot] = all[bin * stride + slot];
      });
      return kept;
    };
    const bins = {
      edges: occupied.map((bin) => edges[bin]),
      coarse: occupied.map((bin) => bisectRight(coarseEdges, edges[bin], 1) - 1),
      coarseWidth: span / COARSE_BINS,
      evenWidth,
      stride,
      action: Float64Array.from(
        occupied,
        (bin) => edges[bin] + total[bin * stride + Slot.offset] / total[bin * stride + Slot.rows],
      ),
    };
    return { bins, compact };
  }
}

/** A pass over the chains of these sources. */
export async function binRows(
  sources: readonly Source[],
  names: readonly string[],
  signal?: AbortSignal,
): Promise<Histogram> {
  const binning = new Binning(sources, names);
  const record = new Float64Array(binning.stride);
  const sums = range(BLOCKS).map(() => binning.emptySums());
  const draws = range(BLOCKS).map(() => new Float64Array(sources.length));
  const sourcesOfRungs = new Map<Survey, number[]>();
  sources.forEach(({ members }, source) => {
    for (const { survey, rung } of members)
      sourcesOfRungs.set(survey, Object.assign(sourcesOfRungs.get(survey) ?? [], { [rung]: source }));
  });

  for (const family of familiesOf([...sourcesOfRungs.keys()])) {
    const familyRows = sumBy(family, (survey) => survey.rows * survey.rungs.length);
    let position = 0;
    for (const survey of family) {
      const sourceOfRung = sourcesOfRungs.get(survey)!;
      for await (const rows of measuredRows(survey.chain, survey.cut, signal)) {
        const read = binning.reader(rows, record);
        for (let row = 0; row < rows.length; row++) {
          const block = Math.floor((BLOCKS * position++) / familyRows);
          const source = sourceOfRung[rows.rung[row]];
          if (source === undefined) continue;
          const [ofBlock, at] = [sums[block], read(row)];
          draws[block][source]++;
          for (let slot = 0; slot < record.length; slot++) ofBlock[at + slot] += record[slot];
        }
      }
    }
  }

  const { bins, compact } = binning.occupied(addSums(sums));
  return { bins, observables: binning.observables, sums: sums.map(compact), draws };
}
