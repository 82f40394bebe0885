// Interval abundances beside those of flat spacetime.
import type { Dimension } from '../../causal-set/benincasa-dowker.js';
import { flatAbundances } from '../../observables/geometry/flat-abundances.js';
import { isCanonical } from '../../storage/study.js';
import { sumOf } from '../../support/lists.js';
import { COLOURS, type FigureSpec, type LegendEntry } from '../drawing/figure.js';
import { spread } from '../drawing/labels.js';
import { DASHED, curve, points, type Datum } from '../drawing/marks.js';
import { trackGroups, type SystemFigure, type SystemView } from './system-view.js';

/** On linear axes, larger intervals would squeeze the rest into a corner. */
const FIRST_SIZES = 21;
const MAX_SIZES = 1000;
/** Where the logarithmic axis ends. */
const RAREST = 0.01;

export interface AbundanceSeries extends LegendEntry {
  abundances: readonly number[];
}

export function meanAbundances(sums: readonly (readonly number[])[], count: number): number[] {
  const length = sums.reduce((longest, sum) => Math.max(longest, sum.length), 0);
  return Array.from({ length }, (_, size) => sumOf(sums.map((sum) => sum[size] ?? 0)) / count);
}

export function abundancePlot(
  series: AbundanceSeries[],
  n: number,
  dim: Dimension,
): Pick<FigureSpec, 'legend' | 'panels'> {
  const longest = Math.max(
    ...series.map(({ abundances }) => abundances.findLastIndex((count) => count > 0) + 1),
  );
  const sizes = Math.min(Math.max(longest, 8), MAX_SIZES, Math.max(n - 1, 1));
  const flat = n < 2 ? [] : flatAbundances(n, dim, sizes);
  const marksOf = (dataOf: (abundances: readonly number[]) => Datum[]) => [
    ...series.flatMap(({ abundances, colour }) => [
      curve(dataOf(abundances), colour, { strokeWidth: 0.7 }),
      points(dataOf(abundances), colour, { r: 1.8 }),
    ]),
    curve(dataOf(flat), COLOURS.ink, DASHED),
  ];
  const first = (abundances: readonly number[]) =>
    Array.from({ length: Math.min(sizes, FIRST_SIZES) }, (_, x) => ({ x, y: abundances[x] ?? 0 }));
  const all = (abundances: readonly number[]) =>
    abundances.slice(0, sizes).map((count, m) => ({ x: m + 1, y: count >= RAREST ? count : NaN }));
  return {
    legend: [
      ...series.map((entry) => ({ ...entry, symbol: 'dot' as const })),
      { label: `flat ${dim}D diamond`, colour: COLOURS.ink, symbol: 'dashed' },
    ],
    panels: [
      {
        axes: { x: { label: 'elements m inside the interval' }, y: { label: 'abundance', zero: true } },
        marks: marksOf(first),
      },
      {
        axes: {
          x: { label: 'm + 1', type: 'log', nice: true },
          y: { label: 'abundance', type: 'log', nice: true },
        },
        marks: marksOf(all),
      },
    ],
  };
}

export function abundanceFigures(view: SystemView): SystemFigure[] {
  const canonical = isCanonical(view.surveys[0].chain) ? spread(trackGroups(view), 2) : [];
  const recorded = canonical.flatMap(({ label, colour, tracks }) => {
    const rows = sumOf(tracks.map((track) => track.abundanceRows));
    return rows > 0
      ? {
          label,
          colour,
          abundances: meanAbundances(
            tracks.map((track) => track.abundances),
            rows,
          ),
        }
      : [];
  });
  const single = view.specimens.map((specimen, k) => ({
    ...specimen,
    colour: COLOURS[specimen.phase ?? (k ? 'cold' : 'hot')],
  }));
  const series = recorded.length > 0 ? recorded : single;
  if (series.length === 0) return [];
  const origin =
    recorded.length > 0 ? 'Means over the recorded rows' : 'Of the single states in the Hasse diagrams';
  return [
    {
      name: 'abundances',
      title: 'Interval abundances',
      caption: `${origin}, beside the mean for as many points sprinkled into flat spacetime.`,
      ...abundancePlot(series, view.key.n, view.surveys[0].chain.dim),
    },
  ];
}
