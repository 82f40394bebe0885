// Curves, bands and points with error bars, in the report's one style.
import * as Plot from '@observablehq/plot';

/** A curve has a gap where `y` is NaN. */
export interface Datum {
  x: number;
  y: number;
  error?: number | null;
}

const low = ({ y, error }: Datum) => y - (error ?? 0);
const high = ({ y, error }: Datum) => y + (error ?? 0);

export const DASHED = { strokeDasharray: '4 3' };
export const DOTTED = { strokeDasharray: '1.5 3' };

export function curve(data: readonly Datum[], colour: string, style: Plot.LineOptions = {}): Plot.Markish {
  return Plot.line(data, { x: 'x', y: 'y', stroke: colour, strokeWidth: 1.4, ...style });
}

/** One error on each side of the curve. */
export function band(data: readonly Datum[], colour: string): Plot.Markish {
  return Plot.areaY(data, { x: 'x', y1: low, y2: high, fill: colour, fillOpacity: 0.2 });
}

export function points(data: readonly Datum[], colour: string, style: Plot.DotOptions = {}): Plot.Markish {
  return [
    Plot.ruleX(data, { x: 'x', y1: low, y2: high, stroke: colour, strokeWidth: 1.1 }),
    Plot.dot(data, { x: 'x', y: 'y', r: 2.4, fill: colour, ...style }),
  ];
}

export function rings(data: readonly Datum[], colour: string): Plot.Markish {
  return points(data, colour, { r: 3, fill: 'white', stroke: colour });
}

/** Dotted lines across the whole panel. */
export function upright(xs: readonly number[], colour: string): Plot.Markish {
  return Plot.ruleX(xs, { stroke: colour, strokeWidth: 1.2, ...DOTTED });
}
