// β_c against N, with its two fits and the published one, and the growth of the barrier.
import * as Plot from '@observablehq/plot';
import {
  ensembleName,
  type Analysis,
  type ScalingFit,
  type Transition,
} from '../../analysis/tables/results.js';
import { publishedFitOf } from '../../analysis/transition/scaling.js';
import { parameterStem } from '../../mcmc/parameters.js';
import { evenlySpaced } from '../../support/lists.js';
import { COLOURS, logAxis, type FigureSpec, type LegendEntry, type Panel } from '../drawing/figure.js';
import { numberLabel, parameterLabel } from '../drawing/labels.js';
import { DASHED, DOTTED, band, curve, points, rings, type Datum } from '../drawing/marks.js';

/** Dots with their errors, and rings with their brackets for what is not converged. `place` is linear in β. */
export function transitionMarks(
  rows: readonly Transition[],
  place: (row: Transition, beta: number) => Datum,
  colour: string,
  roughColour = colour,
): Plot.Markish {
  const data = (converged: boolean) =>
    rows
      .filter((row) => row.converged === converged)
      .map((row) => {
        const reach = row.error ?? (row.beta_high ?? row.beta_c!) - row.beta_c!;
        return { ...place(row, row.beta_c!), error: Math.abs(place(row, reach).y) };
      });
  return [points(data(true), colour, { r: 3 }), rings(data(false), roughColour)];
}

/** N β_c = intercept + slope × x(N), each with its error. */
interface Line extends LegendEntry {
  x: (n: number) => number;
  intercept: [value: number, error: number];
  slope: [value: number, error: number];
  covariance: number;
  sizes: number[];
  /** A rejected fit has no band, as its errors mean nothing. */
  rejected?: boolean;
}

function fittedLines(fit: ScalingFit, sizes: number[]): Line[] {
  const named = (form: string, chiSquared: number, rejected: boolean, colour: string) => {
    const quality =
      fit.degrees_of_freedom > 0
        ? `, χ² = ${numberLabel(Number(chiSquared.toPrecision(3)))} / ${fit.degrees_of_freedom}`
        : '';
    const symbol = rejected ? ('dotted' as const) : undefined;
    return { label: `${rejected ? 'rejected: ' : ''}${form}${quality}`, colour, symbol, rejected, sizes };
  };
  return [
    {
      ...named('b/N + c/N²', fit.chi_squared, fit.rejected, COLOURS.green),
      x: (n) => 1 / n,
      ...{ intercept: [fit.b, fit.b_error], slope: [fit.c, fit.c_error], covariance: fit.covariance },
    },
    {
      ...named('(a ln N + b)/N', fit.log_chi_squared, fit.log_rejected, COLOURS.cold),
      x: Math.log,
      intercept: [fit.log_b, fit.log_b_error],
      slope: [fit.log_a, fit.log_a_error],
      covariance: fit.log_covariance,
    },
  ];
}

function lineMarks(
  { x, intercept, slope, covariance, sizes, colour, symbol, rejected }: Line,
  scale: (n: number) => number,
) {
  const data = sizes.map((n) => ({
    x: n,
    y: (scale(n) * (intercept[0] + slope[0] * x(n))) / n,
    error: (scale(n) * Math.sqrt(intercept[1] ** 2 + (slope[1] * x(n)) ** 2 + 2 * covariance * x(n))) / n,
  }));
  if (rejected) return curve(data, colour, DOTTED);
  return symbol === 'dashed'
    ? [band(data, COLOURS.faint), curve(data, colour, DASHED)]
    : [band(data, colour), curve(data, colour, { strokeWidth: 1 })];
}

function barrierPanel(rows: Transition[]): Panel[] {
  const data = rows.flatMap((row) =>
    row.barrier === null ? [] : { x: row.n, y: row.barrier, error: row.barrier_error },
  );
  if (data.length < 2) return [];
  return [
    {
      axes: {
        x: logAxis(
          'N',
          data.map(({ x }) => x),
        ),
        y: { label: 'barrier, ln(peak / valley)', zero: true },
      },
      marks: [points(data, COLOURS.ink)],
    },
  ];
}

/** `rows` share their parameters, span several sizes, and each has a β_c. */
export function scalingFigure(rows: Transition[], analysis: Analysis): FigureSpec {
  const { convention, scaling } = analysis;
  const [first] = rows;
  const ends = [0.9 * Math.min(...rows.map(({ n }) => n)), 1.1 * Math.max(...rows.map(({ n }) => n))];
  const sizes = evenlySpaced(ends.map(Math.log), 120).map(Math.exp);
  const fit = scaling.find(
    (row) =>
      parameterStem(row) === parameterStem(first) &&
      row.maximum_of === 'action_variance' &&
      row.kind === 'first-order',
  );
  const published = publishedFitOf(analysis, rows);
  const lines = fit ? fittedLines(fit, sizes) : [];
  if (published) {
    lines.push({
      ...{ label: 'Glaser, O’Connor and Surya', colour: COLOURS.ink, symbol: 'dashed' },
      x: (n) => 1 / n,
      ...{
        intercept: [published.b, published.b_error],
        slope: [published.c, published.c_error],
        covariance: 0,
      },
      sizes: sizes.filter((n) => n >= published.sizes[0] && n <= published.sizes[1]),
    });
  }
  const x = logAxis('N', ends);
  const panel = (label: string, scale: (n: number) => number): Panel => ({
    axes: { x, y: { label } },
    marks: [
      ...lines.map((line) => lineMarks(line, scale)),
      transitionMarks(rows, ({ n }, beta) => ({ x: n, y: scale(n) * beta }), COLOURS.ink, COLOURS.hot),
    ],
  });
  const bracketed = rows.some((row) => !row.converged && row.beta_high !== null);
  const kinds: [boolean, LegendEntry][] = [
    [true, { label: 'maximum of Var(S)', colour: COLOURS.ink, symbol: 'dot' }],
    [
      false,
      { label: `not converged${bracketed ? ', with its bracket' : ''}`, colour: COLOURS.hot, symbol: 'ring' },
    ],
  ];
  const sentences = [
    'In the second panel the form (a ln N + b)/N keeps its slope, and b/N + c/N² levels off at b.',
    lines.some(({ rejected }) => !rejected) && 'Bands are one standard error of a fit.',
    lines.some(({ rejected }) => rejected) && 'A dotted fit is rejected by its χ².',
    published &&
      `The published fit is drawn for the sizes that it was made for, ${published.sizes.join(' to ')}, and its band treats its coefficients as independent.`,
  ];
  return {
    name: `scaling-${parameterStem(first)}`,
    title: `Finite-size scaling at ${parameterLabel(first)}`,
    subject: `${ensembleName(analysis)}, ${parameterLabel(first)}, ${convention} convention`,
    caption: sentences.filter(Boolean).join(' '),
    legend: [
      ...kinds
        .filter(([converged]) => rows.some((row) => row.converged === converged))
        .map(([, entry]) => entry),
      ...lines,
    ],
    panels: [panel('β_{c}', () => 1), panel('N β_{c}', (n) => n), ...barrierPanel(rows)],
  };
}
