// Lays out panels drawn by Observable Plot as one SVG that needs no style sheet, so that papers can take it as is.
import * as Plot from '@observablehq/plot';
import { range } from 'es-toolkit/math';
import { parseHTML } from 'linkedom';
import { withSubscripts } from './markup.js';
import { CHARACTER_WIDTH, COLOURS, LINE_HEIGHT, svgDocument } from './style.js';

export { COLOURS };

/** For a series with an order, such as β or N: from warm to cool. */
export function orderedColour(index: number, count: number): string {
  const ramp = ['#d55e00', '#e69f00', '#8fa31e', '#009e73', '#56b4e9', '#0072b2', '#7b4fa6', '#cc79a7'];
  if (count > ramp.length) return ramp[index % ramp.length];
  return count === 1 ? COLOURS.cold : ramp[Math.round((index * (Math.max(count, 6) - 1)) / (count - 1))];
}

export interface LegendEntry {
  label: string;
  colour: string;
  symbol?: 'line' | 'dashed' | 'dotted' | 'dot' | 'ring' | 'band';
}

export type Axis = Plot.ScaleOptions & { label: string };

export interface Panel {
  title?: string;
  /** Without axes the panel is a bare drawing. */
  axes?: { x: Axis; y: Axis };
  marks: Plot.Markish[];
}

export interface FigureSpec {
  /** The stem of its file name. */
  name: string;
  title: string;
  /** The parameters and the convention, printed in the figure itself. */
  subject: string;
  caption: string;
  legend?: LegendEntry[];
  panels: Panel[];
}

export interface Figure extends Pick<FigureSpec, 'name' | 'title' | 'caption'> {
  svg: string;
}

const PANEL = { width: 370, height: 280, marginLeft: 69, marginRight: 15, marginTop: 24, marginBottom: 44 };

const { document } = parseHTML('<!doctype html><html><body></body></html>') as unknown as { document: never };

const text = (content: string, attributes: string) => `<text ${attributes}>${withSubscripts(content)}</text>`;

/** Labels the powers of ten only. */
function decadeText(value: number): string {
  const power = Math.round(Math.log10(value));
  if (Math.abs(Math.log10(value) - power) > 1e-9) return '';
  if (Math.abs(power) < 4) return String(Number(`1e${power}`));
  return `10${String(power).replace(/./g, (sign) => (sign === '-' ? '⁻' : '⁰¹²³⁴⁵⁶⁷⁸⁹'[Number(sign)]))}`;
}

/** For values that span a decade or two, which powers of ten alone would leave almost unlabelled. */
export function logAxis(label: string, values: readonly number[]): Axis {
  const [least, most] = [Math.min(...values), Math.max(...values)];
  const leading = most / least > 300 ? [1] : most / least > 6 ? [1, 2, 5] : [1, 1.5, 2, 3, 4, 5, 7];
  const ticks = range(Math.floor(Math.log10(least)), Math.ceil(Math.log10(most)) + 1)
    .flatMap((power) => leading.map((digits) => Number(`${digits}e${power}`)))
    .filter((tick) => tick >= least && tick <= most);
  return ticks.length > 1 ? { label, type: 'log', ticks, tickFormat: String } : { label };
}

function scaleOf(axis: Axis, ticks: number): Plot.ScaleOptions {
  const tickFormat = axis.type === 'log' ? decadeText : undefined;
  return { ticks, tickFormat, inset: 6, tickSize: 4, ...axis, label: null };
}

function drawPanel({ title, axes, marks }: Panel): string {
  const margins = axes ? {} : { marginLeft: 16, marginBottom: 10 };
  const box = { ...PANEL, ...margins };
  const bare = { axis: null, inset: 8 };
  const plot = Plot.plot({
    document,
    ...box,
    x: axes ? scaleOf(axes.x, 5) : bare,
    y: axes ? scaleOf(axes.y, 6) : bare,
    marks: [...marks, axes && Plot.frame({ strokeWidth: 0.8 })],
  }) as unknown as { children: Iterable<{ localName: string; outerHTML: string }> };
  const drawn = [...plot.children].filter((child) => child.localName !== 'style');
  const centre = {
    x: (box.marginLeft + box.width - box.marginRight) / 2,
    y: (box.marginTop + box.height - box.marginBottom) / 2,
  };
  return [
    ...drawn.map((child) => child.outerHTML.replaceAll('currentColor', COLOURS.ink)),
    title ? text(title, `x="${centre.x}" y="17"`) : '',
    axes ? text(axes.x.label, `x="${centre.x}" y="${box.height - 9}"`) : '',
    axes ? text(axes.y.label, `transform="translate(14  ${centre.y}) rotate(-90)"`) : '',
  ].join('');
}

function swatch({ colour, symbol = 'line' }: LegendEntry): string {
  return {
    line: `<path d="M0 -4h20" stroke="${colour}" stroke-width="2"/>`,
    dashed: `<path d="M0 -4h20" stroke="${colour}" stroke-width="1.5" stroke-dasharray="4 3"/>`,
    dotted: `<path d="M0 -4h20" stroke="${colour}" stroke-width="1.5" stroke-dasharray="1.5 3"/>`,
    dot: `<circle cx="14" cy="-4" r="3" fill="${colour}"/>`,
    ring: `<circle cx="14" cy="-4" r="3" fill="white" stroke="${colour}" stroke-width="1.5"/>`,
    band: `<rect y="-10" width="20" height="12" fill="${colour}" fill-opacity="0.2"/>`,
  }[symbol];
}

/** The subject, then the legend's entries, in as many lines as they need. */
function drawHeader({ subject, legend = [] }: FigureSpec, width: number): { markup: string; height: number } {
  const left = 16;
  let [x, y] = [Infinity, 16];
  let markup = text(subject, `x="${left}" y="${y}" fill="#555555"`);
  for (const entry of legend) {
    const length = 46 + CHARACTER_WIDTH * entry.label.replace(/[_{}]/g, '').length;
    if (x + length - 16 > width) [x, y] = [left, y + LINE_HEIGHT];
    markup += `<g transform="translate(${Math.round(x)} ${y})">${swatch(entry)}${text(entry.label, 'x="25"')}</g>`;
    x += length;
  }
  return { markup: `<g text-anchor="start">${markup}</g>`, height: y + 8 };
}

export function drawFigure(spec: FigureSpec): Figure {
  const { name, title, caption, panels } = spec;
  const columns = panels.length === 4 ? 2 : Math.min(panels.length, 3);
  const width = Math.ceil(Math.max(columns * PANEL.width, 32 + CHARACTER_WIDTH * spec.subject.length));
  const header = drawHeader(spec, width);
  const height = header.height + Math.ceil(panels.length / columns) * PANEL.height;
  const placed = panels.map((panel, k) => {
    const [x, y] = [(k % columns) * PANEL.width, header.height + Math.floor(k / columns) * PANEL.height];
    return `<g transform="translate(${x} ${y})">${drawPanel(panel)}</g>`;
  });
  return { name, title, caption, svg: svgDocument(title, width, height, [header.markup, ...placed]) };
}
