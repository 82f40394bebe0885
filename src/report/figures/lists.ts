// The observables that are lists, such as the layers: the mean of each entry, at a few β.
import type * as Plot from '@observablehq/plot';
import type { AverageRow, ReweightedRow } from '../../analysis/tables/results.js';
import { entriesOf, entryNamed } from '../../observables/entries.js';
import { ascendingSet, groupBy } from '../../support/lists.js';
import { orderedColour, type Panel } from '../drawing/figure.js';
import { betaLabel, observableLabel, spread } from '../drawing/labels.js';
import { curve, points, rings } from '../drawing/marks.js';
import type { SystemFigure, SystemView } from './system-view.js';

const MAX_BETAS = 5;

export function listPanel(list: string, marks: Plot.Markish[]): Panel {
  const { axis, logarithmic } = entriesOf(list)!;
  const scaleOf = (name: 'x' | 'y') => (logarithmic === name ? ({ type: 'log', nice: true } as const) : {});
  const whole = (value: number) => (Number.isInteger(value) ? String(value) : '');
  return {
    title: list,
    axes: {
      x: { label: axis, ...(logarithmic !== 'x' && { tickFormat: whole }), ...scaleOf('x') },
      y: { label: observableLabel(list), zero: logarithmic !== 'y', ...scaleOf('y') },
    },
    marks,
  };
}

export function listFigures({ tables }: SystemView): SystemFigure[] {
  const isPlain = tables.averages.length > 0;
  const all: (AverageRow | ReweightedRow)[] = isPlain ? tables.averages : tables.reweighted;
  const betas = spread(ascendingSet(all.map(({ beta }) => beta)), MAX_BETAS);
  const rows = all.flatMap((row) => {
    const entry = entryNamed(row.observable);
    if (!entry || row.mean === null || !betas.includes(row.beta)) return [];
    const { list, index, entries } = entry;
    if (entries.logarithmic === 'y' && row.mean <= 0) return [];
    // On a logarithmic axis, a bar cannot reach down to 0.
    const error =
      entries.logarithmic === 'y' && row.error !== null ? Math.min(row.error, 0.99 * row.mean) : row.error;
    return {
      list,
      beta: row.beta,
      x: entries.place(index),
      y: row.mean,
      error,
      warned: row.warning !== null,
    };
  });
  if (rows.length === 0) return [];
  const colourOf = (beta: number) => orderedColour(betas.indexOf(beta), betas.length);
  const marksOf = (data: typeof rows) => {
    const colour = colourOf(data[0].beta);
    const [sure, warned] = [false, true].map((wanted) => data.filter((datum) => datum.warned === wanted));
    return [curve(data, colour, { strokeWidth: 0.8 }), points(sure, colour), rings(warned, colour)];
  };
  const ringsNote = rows.some(({ warned }) => warned) ? ' Rings carry a warning.' : '';
  return [
    {
      name: 'lists',
      title: 'Profiles and distributions',
      caption: `${isPlain ? 'Plain' : 'Reweighted'} means of each entry, with one standard error.${ringsNote}`,
      legend: betas.map((beta) => ({ label: betaLabel(beta), colour: colourOf(beta), symbol: 'dot' })),
      panels: groupBy(rows, ({ list }) => list).map((own) =>
        listPanel(own[0].list, groupBy(own, ({ beta }) => beta).flatMap(marksOf)),
      ),
    },
  ];
}
