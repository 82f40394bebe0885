// The report on the results of `mcmc action`: abundances, and the action's approach to its continuum value.
import * as Plot from '@observablehq/plot';
import { displayTable } from '../analysis/tables/display-tables.js';
import type { ActionMean, ActionResults } from '../counting/records/results.js';
import { ascendingSet } from '../support/lists.js';
import { formatEstimate, formatNumber } from '../support/text-table.js';
import { COLOURS, drawFigure, orderedColour, type FigureSpec, type LegendEntry } from './drawing/figure.js';
import { spread } from './drawing/labels.js';
import { DASHED, curve, points } from './drawing/marks.js';
import type { Page } from './drawing/page.js';
import { abundancePlot, meanAbundances } from './figures/abundances.js';

const MAX_SIZE_TICKS = 6;

function abundanceFigure({ samples, dim }: ActionResults, n: number, subject: string): FigureSpec {
  const largest = samples.filter((sample) => (sample.expected_n ?? sample.n) === n);
  const abundances = meanAbundances(
    largest.map((sample) => sample.abundances),
    largest.length,
  );
  const label = `N = ${n}${largest.length > 1 ? `, mean of ${largest.length}` : ''}`;
  return {
    name: 'abundances',
    title: 'Interval abundances',
    subject,
    caption: 'At the largest size, beside the mean for as many points sprinkled into a flat diamond.',
    ...abundancePlot([{ label, colour: COLOURS.green, abundances }], Math.round(n), dim),
  };
}

function convergenceFigure({ means, epsilons }: ActionResults, sizes: number[], subject: string): FigureSpec {
  const series = epsilons.map((epsilon, k) => ({
    label: `ε = ${epsilon}`,
    colour: epsilons.length > 1 ? orderedColour(k, epsilons.length) : COLOURS.green,
    rows: means.filter((mean) => mean.epsilon === epsilon).sort((a, b) => a.n - b.n),
  }));
  const continuum = series[0].rows.flatMap(({ n, continuum }) =>
    continuum === null ? [] : { x: n, y: continuum },
  );
  const constant = continuum.every(({ y }) => y === continuum[0].y);
  const bars = (rows: ActionMean[], bar: 'error' | 'deviation') =>
    rows.map((row) => ({ x: row.n, y: row.action, error: row[bar] }));
  const legend: LegendEntry[] = series.map(({ label, colour }) => ({ label, colour, symbol: 'dot' }));
  if (continuum.length > 0) legend.push({ label: 'continuum', colour: COLOURS.ink, symbol: 'dashed' });
  if (means.every((mean) => mean.expected_action !== null))
    legend.push({ label: 'lines: the exact mean at each N', colour: COLOURS.ink, symbol: 'line' });
  const x = {
    label: 'N',
    type: sizes[0] > 0 ? 'log' : 'linear',
    inset: 16,
    ticks: spread(sizes, MAX_SIZE_TICKS),
    tickFormat: String,
  } as const;
  return {
    name: 'convergence',
    title: 'The action against the number of elements',
    subject,
    caption: means.some((mean) => mean.samples > 1)
      ? 'Thin bars are the standard deviation of one causal set, and thick bars the standard error of the mean.'
      : 'Each point is one causal set.',
    legend,
    panels: [
      {
        axes: { x, y: { label: 'action S' } },
        marks: [
          constant
            ? Plot.ruleY(continuum.slice(0, 1), { y: 'y', stroke: COLOURS.ink, ...DASHED })
            : curve(continuum, COLOURS.ink, DASHED),
          ...series.flatMap(({ rows, colour }) => [
            curve(
              rows.map((row) => ({ x: row.n, y: row.expected_action ?? row.action })),
              colour,
              { strokeWidth: 0.8 },
            ),
            Plot.ruleX(rows, {
              x: 'n',
              y1: (row: ActionMean) => row.action - (row.error ?? 0),
              y2: (row: ActionMean) => row.action + (row.error ?? 0),
              stroke: colour,
              strokeWidth: 3,
            }),
            points(bars(rows, 'deviation'), colour, { r: 3 }),
          ]),
        ],
      },
    ],
  };
}

export function actionPage(path: string, results: ActionResults): Page {
  const { dim, convention, seed, parameters, means, complete } = results;
  const sizes = ascendingSet(means.map(({ n }) => n));
  const origin = [parameters.spacetime, parameters.kind].find((name) => typeof name === 'string');
  const subject = `${origin ? `${origin}, ` : ''}${dim}D action, ${convention} convention`;
  const tables = displayTable(`Mean action (${convention} convention)`, means, [
    ['n', (row) => String(row.n)],
    ['epsilon', (row) => String(row.epsilon)],
    ['samples', (row) => String(row.samples)],
    ['action', (row) => formatEstimate(row.action, row.error)],
    ['standard deviation', (row) => formatNumber(row.deviation)],
    ['local action', (row) => formatEstimate(row.local_action, row.local_error)],
    ['exact mean', (row) => formatNumber(row.expected_action)],
    ['continuum', (row) => formatNumber(row.continuum, 6)],
  ]);
  const figures = [
    abundanceFigure(results, sizes.at(-1)!, subject),
    convergenceFigure(results, sizes, subject),
  ];
  return {
    title: 'The Benincasa–Dowker action of causal sets',
    facts: [
      ['results', seed === null ? path : `${path}, seed ${seed}`],
      ['action', `in ${dim} dimensions, ${convention} convention`],
      [
        'parameters',
        Object.entries(parameters)
          .map(([name, value]) => `${name} ${JSON.stringify(value)}`)
          .join(', '),
      ],
    ],
    warnings: complete ? [] : [`${path} is from an interrupted run; these are the samples it finished`],
    sections: [{ title: 'Results', tables, figures: figures.map(drawFigure) }],
  };
}
