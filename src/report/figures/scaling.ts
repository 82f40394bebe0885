// β_c against N, with its fit and the published one, and the growth of the barrier.
import { ensembleName, type Analysis, type Transition } from '../../analysis/tables/results.js';
import { publishedFitOf } from '../../analysis/transition/scaling.js';
import type { ScalingCoefficients } from '../../mcmc/ensembles/ensemble.js';
import { evenlySpaced } from '../../support/lists.js';
import { COLOURS, type FigureSpec, type LegendEntry, type Panel } from '../drawing/figure.js';
import { DASHED, band, curve, points, rings, type Datum } from '../drawing/marks.js';

function fitCurve(
  { b, c, b_error, c_error }: ScalingCoefficients,
  covariance: number,
  sizes: number[],
): Datum[] {
  return sizes.map((n) => ({
    x: n,
    y: b / n + c / n ** 2,
    error: Math.sqrt((b_error / n) ** 2 + (c_error / n ** 2) ** 2 + (2 * covariance) / n ** 3),
  }));
}

function barrierPanel(rows: Transition[]): Panel[] {
  const data = rows.flatMap((row) =>
    row.barrier === null ? [] : { x: row.n, y: row.barrier, error: row.barrier_error },
  );
  if (data.length < 2) return [];
  return [
    {
      axes: { x: { label: 'N' }, y: { label: 'barrier, ln(peak / valley)', zero: true } },
      marks: [points(data, COLOURS.cold)],
    },
  ];
}

/** `rows` share their ε, span several sizes, and each has a β_c. */
export function scalingFigure(rows: Transition[], analysis: Analysis): FigureSpec {
  const { convention, scaling } = analysis;
  const [{ epsilon }] = rows;
  const sizes = evenlySpaced(
    [0.9 * Math.min(...rows.map(({ n }) => n)), 1.1 * Math.max(...rows.map(({ n }) => n))],
    60,
  );
  const fit = scaling.find((row) => row.epsilon === epsilon && row.maximum_of === 'action_variance');
  const published = publishedFitOf(analysis, rows);
  const measured = (converged: boolean) =>
    rows
      .filter((row) => row.converged === converged)
      .map((row) => ({ x: row.n, y: row.beta_c!, error: row.error }));
  const data = {
    published: published
      ? fitCurve(
          published,
          0,
          sizes.filter((n) => n >= published.sizes[0] && n <= published.sizes[1]),
        )
      : [],
    fitted: fit ? fitCurve(fit, fit.covariance, sizes) : [],
    converged: measured(true),
    rough: measured(false),
  };
  const marksWith = (change: (datum: Datum) => Datum) => [
    band(data.published.map(change), COLOURS.faint),
    curve(data.published.map(change), COLOURS.ink, DASHED),
    band(data.fitted.map(change), COLOURS.cold),
    curve(data.fitted.map(change), COLOURS.cold, { strokeWidth: 1 }),
    points(data.converged.map(change), COLOURS.cold, { r: 3 }),
    rings(data.rough.map(change), COLOURS.hot),
  ];
  const entries: [Datum[], LegendEntry][] = [
    [data.converged, { label: 'maximum of Var(S)', colour: COLOURS.cold, symbol: 'dot' }],
    [data.rough, { label: 'not converged', colour: COLOURS.hot, symbol: 'ring' }],
    [data.fitted, { label: 'fit of b/N + c/N²', colour: COLOURS.cold }],
    [data.published, { label: 'Glaser, O’Connor and Surya', colour: COLOURS.ink, symbol: 'dashed' }],
  ];
  return {
    name: `scaling-eps${epsilon}`,
    title: `Finite-size scaling at ε = ${epsilon}`,
    subject: `${ensembleName(analysis)}, ε = ${epsilon}, ${convention} convention`,
    caption: `In the second panel the form b/N + c/N² is a straight line that meets the axis at b.${fit || published ? ' Bands are one standard error of a fit.' : ''}${published ? ` The published one is drawn for the sizes that it was made for, ${published.sizes.join(' to ')}, and its band treats its coefficients as independent.` : ''}`,
    legend: entries.filter(([drawn]) => drawn.length > 0).map(([, entry]) => entry),
    panels: [
      { axes: { x: { label: 'N' }, y: { label: 'β_{c}' } }, marks: marksWith((datum) => datum) },
      {
        axes: { x: { label: '1 / N' }, y: { label: 'N β_{c}' } },
        marks: marksWith(({ x, y, error }) => ({ x: 1 / x, y: x * y, error: x * (error ?? 0) })),
      },
      ...barrierPanel(rows),
    ],
  };
}
