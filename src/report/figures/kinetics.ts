// How chains move in time: the mean relaxation, the loop of a ramp, the share that survives, and the times against N or β.
import * as Plot from '@observablehq/plot';
import { chunk } from 'es-toolkit/array';
import { range } from 'es-toolkit/math';
import { byCohort } from '../../analysis/tables/kinetic-tables.js';
import {
  ensembleName,
  type Analysis,
  type CohortKey,
  type RelaxationRow,
} from '../../analysis/tables/results.js';
import { observableNamed } from '../../mcmc/ensemble-list.js';
import { groupBy } from '../../support/lists.js';
import { logAxis, orderedColour, type FigureSpec, type Panel } from '../drawing/figure.js';
import { betaLabel, observableLabel, parameterLabel } from '../drawing/labels.js';
import { DASHED, DOTTED, band, curve, points, type Datum } from '../drawing/marks.js';

type Cohort = CohortKey & { beta: number };

const TIME = 'time in sweeps';
const MAX_CURVES = 8;
const ARROWS = 10;

const isRamp = (row: RelaxationRow, rows: readonly RelaxationRow[]) =>
  rows.some(({ time, beta }) => time > 0 && beta !== row.beta);

/** Each label has only what tells its cohort from the others. The subject has the rest. */
function describe(
  cohorts: readonly Cohort[],
  analysis: Analysis,
  hasBeta = true,
): { subject: string; labels: string[] } {
  const all = cohorts.map((row) => [
    `N = ${row.n}`,
    parameterLabel(row),
    hasBeta ? betaLabel(row.beta) : '',
    `${row.start} start`,
    row.drive === 'none' ? '' : row.drive,
    row.moves.replace(/^\d+ proposals:/, 'moves:'),
  ]);
  const differs = (k: number) => all.some((parts) => parts[k] !== all[0][k]);
  const joined = (parts: string[]) => parts.filter(Boolean).join(', ');
  return {
    subject: joined([
      ensembleName(analysis),
      ...all[0].filter((_, k) => !differs(k)),
      `${analysis.convention} convention`,
    ]),
    labels: all.map((parts) => joined(parts.filter((_, k) => differs(k)))),
  };
}

function figureOf(
  name: string,
  title: string,
  caption: string,
  { subject, labels }: ReturnType<typeof describe>,
  panels: Panel[],
): FigureSpec {
  const legend =
    labels.length > 1 ? labels.map((label, k) => ({ label, colour: orderedColour(k, labels.length) })) : [];
  return { name, title, caption, subject, legend, panels };
}

const dataOf = (rows: readonly RelaxationRow[], name: string, x: 'time' | 'beta'): Datum[] =>
  rows.flatMap((row) =>
    row.observable === name && row.time >= 0 ? { x: row[x], y: row.mean ?? NaN, error: row.error } : [],
  );

function panelsOf(
  cohorts: RelaxationRow[][],
  x: NonNullable<Panel['axes']>['x'],
  marksOf: (rows: RelaxationRow[], name: string, colour: string) => Plot.Markish[],
): Panel[] {
  const names = new Set(cohorts.flat().map(({ observable }) => observable));
  return [...names]
    .filter((name) => observableNamed(name)?.label !== null)
    .map((name) => ({
      axes: { x, y: { label: observableLabel(name) } },
      marks: cohorts.flatMap((rows, k) => marksOf(rows, name, orderedColour(k, cohorts.length))),
    }));
}

function relaxationFigure(cohorts: RelaxationRow[][], name: string, analysis: Analysis): FigureSpec {
  const longest = Math.max(...cohorts.map((rows) => rows.at(-1)!.time));
  const ticks = [0, ...Array.from({ length: Math.log10(longest) + 1 }, (_, power) => 10 ** power)];
  const panels = panelsOf(
    cohorts,
    { label: TIME, type: 'symlog', ticks, tickFormat: '~s' },
    (rows, observable, colour) => {
      const data = dataOf(rows, observable, 'time');
      return [band(data, colour), curve(data, colour)];
    },
  );
  const about = describe(
    cohorts.map((rows) => rows.at(-1)!),
    analysis,
  );
  return figureOf(
    name,
    'Relaxation',
    'Means over the chains, with bands of one standard error. The time axis is logarithmic past 1.',
    about,
    panels,
  );
}

function loopFigure(cohorts: RelaxationRow[][], name: string, analysis: Analysis): FigureSpec {
  const panels = panelsOf(cohorts, { label: 'β' }, (rows, observable, colour) => {
    const data = dataOf(rows, observable, 'beta');
    // A band cannot turn back, so each direction has its own.
    const bands = [1, -1].map((sign) =>
      data.map((datum, k) => (sign * (datum.x - data[k - 1]?.x) > 0 ? datum : { ...datum, y: NaN })),
    );
    const arrows = range(ARROWS)
      .map((k) => Math.floor(((k + 0.5) / ARROWS) * (data.length - 1)))
      .map((at) => ({ ...data[at], turn: 90 * Math.sign(data[at + 1]?.x - data[at]?.x) }))
      .filter(({ turn }) => turn);
    return [
      ...bands.map((part) => band(part, colour)),
      curve(data, colour, { strokeWidth: 1.1 }),
      Plot.dot(arrows, {
        x: 'x',
        y: 'y',
        rotate: 'turn',
        symbol: 'triangle',
        r: 4,
        fill: colour,
        stroke: 'white',
        strokeWidth: 0.6,
      }),
    ];
  });
  const about = describe(
    cohorts.map((rows) => rows.at(-1)!),
    analysis,
    false,
  );
  return figureOf(
    name,
    'Hysteresis loop',
    'Means over the chains along the ramp, with bands of one standard error. Triangles point the way.',
    about,
    panels,
  );
}

function survivalFigure(analysis: Analysis): FigureSpec[] {
  const { survival, lifetimes } = analysis;
  let cohort = -1;
  const curves = groupBy(survival, ({ time }) => (cohort += Number(time === 0)));
  const shown = lifetimes
    .flatMap((row, k) => (row.lifetime === null ? [] : { row, steps: curves[k] }))
    .slice(0, MAX_CURVES);
  if (shown.length === 0) return [];
  const least = Math.min(0.5, ...shown.flatMap(({ steps }) => steps.flatMap(({ share }) => share || [])));
  const marks = shown.flatMap(({ row, steps }, k) => {
    const colour = orderedColour(k, shown.length);
    const end = Math.min(steps.at(-1)!.time, -row.lifetime! * Math.log(least));
    return [
      curve(
        steps.map(({ time, share }) => ({ x: time, y: Math.max(share, least) })),
        colour,
        { curve: 'step-after' },
      ),
      curve(
        [0, end].map((x) => ({ x, y: Math.exp(-x / row.lifetime!) })),
        colour,
        { ...DASHED, strokeWidth: 1 },
      ),
    ];
  });
  const panel = { axes: { x: { label: TIME }, y: logAxis('share that has not left', [least, 1]) }, marks };
  const caption =
    'The chains that are still in their first phase. A dashed line is the exponential of the same mean.';
  return [
    figureOf(
      'survival',
      'Survival',
      caption,
      describe(
        shown.map(({ row }) => row),
        analysis,
      ),
      [panel],
    ),
  ];
}

/** For cohorts that differ only in `along`. */
function timesFigure(along: 'n' | 'beta', analysis: Analysis): FigureSpec[] {
  const { relaxation_times: times, lifetimes } = analysis;
  const all = [
    ...times.flatMap((row) =>
      row.observable === 'action'
        ? { row, what: 'relaxation time of S', y: row.time, error: row.time_error }
        : [],
    ),
    ...lifetimes.map((row) => ({ row, what: 'lifetime', y: row.lifetime, error: row.lifetime_error })),
  ].flatMap(({ y, ...datum }) => (y !== null && y > 0 ? { ...datum, x: datum.row[along], y } : []));
  // β_c moves with N, so a series in N need not keep its β, nor that of its quench.
  const keyOf = ({ row, what }: (typeof all)[0]) =>
    [what, parameterLabel(row), row.start, ...(along === 'n' ? [] : [row.n, row.drive, row.moves])].join();
  const isSeries = (data: typeof all) =>
    data.length > 1 && new Set(data.map(({ x }) => x)).size === data.length;
  const series = groupBy(all, keyOf)
    .flatMap((data) => (isSeries(data) ? [data] : groupBy(data, ({ row }) => row.beta).filter(isSeries)))
    .map((data) => data.sort((a, b) => a.x - b.x));
  if (series.length === 0) return [];
  const about = describe(
    series.map(([{ row }]) => ({ ...row, ...(along === 'n' && { n: NaN }) })),
    analysis,
    false,
  );
  const subject = about.subject.replace('N = NaN, ', '');
  const labels = about.labels.map((label, k) => [series[k][0].what, label].filter(Boolean).join(', '));
  const marks = series.flatMap((data, k) => [
    curve(data, orderedColour(k, series.length), DOTTED),
    points(data, orderedColour(k, series.length)),
  ]);
  const x = along === 'n' ? 'N' : 'β';
  const y = logAxis(
    series.length > 1 ? TIME : `${labels[0]}, in sweeps`,
    series.flat().map((datum) => datum.y),
  );
  const figure = figureOf(
    `times-${along}`,
    `Times against ${x}`,
    'Bars are one standard error.',
    { subject, labels },
    [{ axes: { x: { label: x }, y }, marks }],
  );
  return [figure];
}

/** One lone chain at a fixed β has its trace, which says more. */
export function kineticFigures(analysis: Analysis): FigureSpec[] {
  const cohorts = byCohort(analysis.relaxation).filter(
    (rows) => rows.at(-1)!.time > 0 && (rows[0].chains > 1 || rows[0].drive !== 'none'),
  );
  const figuresOf = (ofRamps: boolean, stem: string, figure: typeof loopFigure) =>
    chunk(
      cohorts.filter((rows) => isRamp(rows.at(-1)!, rows) === ofRamps),
      MAX_CURVES,
    ).map((some, k) => figure(some, k > 0 ? `${stem}-${k + 1}` : stem, analysis));
  return [
    ...figuresOf(false, 'relaxation', relaxationFigure),
    ...figuresOf(true, 'loop', loopFigure),
    ...survivalFigure(analysis),
    ...timesFigure('beta', analysis),
    ...timesFigure('n', analysis),
  ];
}
