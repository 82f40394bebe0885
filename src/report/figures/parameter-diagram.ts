// The transitions of the action and of the spins, in the plane of β and one of the ensemble's parameters.
import * as Plot from '@observablehq/plot';
import {
  ensembleName,
  type Analysis,
  type SpinTransition,
  type Transition,
} from '../../analysis/tables/results.js';
import { parameterStem, type Parameter } from '../../mcmc/parameters.js';
import { ascendingSet, groupBy } from '../../support/lists.js';
import { COLOURS, orderedColour, type FigureSpec } from '../drawing/figure.js';
import { parameterLabel } from '../drawing/labels.js';
import { DASHED, curve } from '../drawing/marks.js';

type Row = Transition | SpinTransition;
const isOfSpins = (row: Row) => 'susceptibility_peak' in row;
const ROUGH_OPACITY = 0.3;

/** `rows` span several values of `parameter`, share the others, and each has a β_c. */
export function parameterDiagram(
  rows: readonly Row[],
  { name, symbol, stem }: Parameter,
  analysis: Analysis,
): FigureSpec {
  const sizes = ascendingSet(rows.map(({ n }) => n));
  const place = (row: Row) => ({ x: row.beta_c!, y: row[name]! });
  // A line joins transitions of one kind within one quadrant: the phases of another are different ones.
  const lines = groupBy(rows, (row) => [row.n, isOfSpins(row), row.beta_c! > 0, row[name]! > 0].join());
  const marks = lines.flatMap((own) => {
    const colour = orderedColour(sizes.indexOf(own[0].n), sizes.length);
    const sure = own.filter((row) => row.converged);
    const style = isOfSpins(own[0]) ? { r: 5, stroke: colour } : { r: 2.5, fill: colour };
    return [
      curve(sure.map(place), colour, { strokeWidth: 1, ...(isOfSpins(own[0]) && DASHED) }),
      Plot.ruleY(sure, {
        y: name,
        x1: (row: Row) => row.beta_c! - row.error!,
        x2: (row: Row) => row.beta_c! + row.error!,
        stroke: colour,
      }),
      Plot.dot(sure.map(place), { x: 'x', y: 'y', ...style }),
      Plot.dot(own.filter((row) => !row.converged).map(place), {
        x: 'x',
        y: 'y',
        ...style,
        opacity: ROUGH_OPACITY,
      }),
    ];
  });
  const hasSpins = rows.some(isOfSpins);
  const sentences = [
    hasSpins && 'Where a ring lies on a dot, spins and geometry order together.',
    'Bars are one standard error.',
    rows.some((row) => !row.converged) && 'Pale marks are not converged.',
  ];
  return {
    name: `beta-${stem}-diagram-${parameterStem(rows[0], name)}`,
    title: `Phase diagram in β and ${symbol}`,
    subject: `${ensembleName(analysis)}, ${parameterLabel(rows[0], name)}, ${analysis.convention} convention`,
    caption: sentences.filter(Boolean).join(' '),
    legend: [
      ...sizes.map((n, k) => ({ label: `N = ${n}`, colour: orderedColour(k, sizes.length) })),
      ...(rows.every(isOfSpins)
        ? []
        : [{ label: 'maximum of Var(S)', colour: COLOURS.ink, symbol: 'dot' as const }]),
      ...(hasSpins
        ? [{ label: 'maximum of the susceptibility', colour: COLOURS.ink, symbol: 'ring' as const }]
        : []),
    ],
    panels: [{ axes: { x: { label: 'β' }, y: { label: symbol } }, marks }],
  };
}
