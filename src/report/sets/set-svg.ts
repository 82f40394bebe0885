// One causal set as an SVG that needs no style sheet: elements, links, and what is marked.
import { chunk } from 'es-toolkit/array';
import { clamp, range } from 'es-toolkit/math';
import { someOf } from '../../support/lists.js';
import type { Place } from '../drawing/levels.js';
import { escapeMarkup } from '../drawing/markup.js';
import { CHARACTER_WIDTH, COLOURS, FONT_SIZE, LINE_HEIGHT, svgDocument } from '../drawing/style.js';
import { Canvas, px } from './canvas.js';
import type { Placement } from './layouts.js';
import { linkPath } from './link-paths.js';

export interface Drawing {
  layout: Placement;
  /** From, to, from, to … */
  links: Int32Array;
  /** Written beside the elements. */
  labels?: readonly string[];
  /** Their sizes, in a set of a few wide layers. Its links are drawn pale, as they would hide the elements. */
  layers?: number[];
  chain?: number[];
  cones?: { apex: number; name: string; past: Int32Array; future: Int32Array };
  title?: string;
  width?: number;
}

const MARKS = { chain: COLOURS.hot, past: COLOURS.cold, future: COLOURS.green, horizon: '#7b3294' };
/** Of a ray that bends: its corners, and the steps from one to the next. */
const RAY = { corners: 400, steps: 100 };
const LONGEST_LABEL = 40;
/** Some programs refuse an attribute of megabytes. */
const LINKS_IN_PATH = 2000;

function shortened(label: string): string {
  const letters = [...label];
  return letters.length > LONGEST_LABEL ? `${letters.slice(0, LONGEST_LABEL - 1).join('')}…` : label;
}

/** With room for capitals, and for the scripts whose letters are square. */
const widthOf = (text: string) =>
  [...text].reduce((sum, letter) => sum + (letter > '\u2e7f' ? FONT_SIZE : 1.15 * CHARACTER_WIDTH), 0);

function linksMarkup(canvas: Canvas, pairs: ArrayLike<number>, style: string): string {
  const paths = chunk(range(0, pairs.length, 2), LINKS_IN_PATH).map(
    (some) => `<path d="${some.map((at) => linkPath(canvas, pairs[at], pairs[at + 1])).join('')}"/>`,
  );
  return `<g fill="none" stroke-linecap="round" ${style}>${paths.join('')}</g>`;
}

/** Over this time from `tip`, which is negative for the past. Side 0 is the ray that runs more to the left. */
function lightRay({ light }: Placement, tip: Place, time: number, side: number): Place[] {
  if (!light) return [{ x: tip.x + (2 * side - 1) * time, y: tip.y + time }];
  const step = time / (RAY.corners * RAY.steps);
  let { x } = tip;
  return range(1, RAY.corners + 1).map((corner) => {
    for (let k = 0; k < RAY.steps; k++) x += step * light(x + (step / 2) * light(x)[side])[side];
    return { x, y: tip.y + (time * corner) / RAY.corners };
  });
}

function horizonMarkup(canvas: Canvas): string {
  const { horizon: x, y } = canvas.layout;
  if (x === undefined) return '';
  const line = canvas.path(y.map((end) => ({ x, y: end })));
  return `<path class="horizon" d="${line}" fill="none" stroke="${MARKS.horizon}" stroke-width="2" stroke-dasharray="7 4"/>`;
}

/** The light cones themselves, cut to the region. On a circle, they come in from its other turns too. */
function shadedCones(canvas: Canvas, apex: number): string {
  const { places, x, y, wraps, showsLight, outline } = canvas.layout;
  if (!showsLight) return '';
  const [reach, period] = [y[1] - y[0], x[1] - x[0]];
  const shadeOf = (sign: number, colour: string) => {
    const cones = (wraps ? [-period, 0, period] : [0]).map((turn) => {
      const tip = { x: places[apex].x + turn, y: places[apex].y };
      const [left, right] = [0, 1].map((side) => lightRay(canvas.layout, tip, sign * reach, side));
      return `${canvas.path([tip, ...left, ...right.reverse()])}z`;
    });
    return `<path d="${cones.join('')}" fill="${colour}" fill-opacity="0.12"/>`;
  };
  const region = outline ?? [0, 1, 3, 2].map((corner) => ({ x: x[corner & 1], y: y[corner >> 1] }));
  return (
    `<clipPath id="region"><path d="${canvas.path(region)}z"/></clipPath>` +
    `<g clip-path="url(#region)">${shadeOf(-1, MARKS.past)}${shadeOf(1, MARKS.future)}</g>`
  );
}

function elementsMarkup(canvas: Canvas, { chain = [], cones }: Drawing, radius: number): string {
  const { places } = canvas.layout;
  const dots = (elements: Iterable<number>, r: number, kind: string, style: string) => {
    const circles = Array.from(elements, (element) => {
      const { x, y } = canvas.at(places[element]);
      return `<circle cx="${x}" cy="${y}" r="${px(r)}"/>`;
    });
    return circles.length > 0 ? `<g class="${kind}" ${style}>${circles.join('')}</g>` : '';
  };
  const related = new Set(cones && [cones.apex, ...cones.past, ...cones.future]);
  const others = range(places.length).filter((element) => !related.has(element));
  const ring = Math.max(radius, 1.5);
  return [
    dots(others, radius, 'elements', `fill="${cones ? COLOURS.faint : COLOURS.ink}"`),
    dots(cones?.past ?? [], radius, 'past', `fill="${MARKS.past}"`),
    dots(cones?.future ?? [], radius, 'future', `fill="${MARKS.future}"`),
    dots(
      cones ? [cones.apex] : [],
      ring + 1.5,
      'apex',
      `fill="white" stroke="${COLOURS.ink}" stroke-width="1.6"`,
    ),
    // Rings leave the colours of the cones to be seen.
    dots(
      chain,
      ring + 0.8,
      'chain',
      cones ? `fill="none" stroke="${MARKS.chain}" stroke-width="1.2"` : `fill="${MARKS.chain}"`,
    ),
  ].join('');
}

function legendOf({ layout, layers, chain, cones }: Drawing): [colour: string, text: string][] {
  const entries: [string, string][] = [];
  if (layout.horizon !== undefined) entries.push([MARKS.horizon, `horizon, r = ${layout.horizon}`]);
  if (layers) entries.push([COLOURS.ink, `layers, from below: ${someOf(layers.map(String), 12)}`]);
  if (chain)
    entries.push([MARKS.chain, `longest chain, ${chain.length} element${chain.length === 1 ? '' : 's'}`]);
  for (const side of cones ? (['past', 'future'] as const) : [])
    entries.push([MARKS[side], `${side} of ${shortened(cones!.name)} (${cones![side].length})`]);
  return entries;
}

/** The entries in as many lines as they need, from the height `top` down. */
function legendMarkup(
  entries: [string, string][],
  width: number,
  top: number,
): { markup: string; height: number } {
  let [x, y, markup] = [Infinity, top - LINE_HEIGHT, ''];
  for (const [colour, text] of entries) {
    if (x + 12 + widthOf(text) > width) [x, y] = [14, y + LINE_HEIGHT];
    markup += `<circle cx="${px(x + 3)}" cy="${px(y + 4)}" r="3.5" fill="${colour}"/><text x="${px(x + 12)}" y="${px(y + 8)}">${escapeMarkup(text)}</text>`;
    x += 26 + widthOf(text);
  }
  return { markup: `<g text-anchor="start">${markup}</g>`, height: y + LINE_HEIGHT - top };
}

/** `stretched` says that light does not run at 45°. */
export function setSvg(drawing: Drawing): { svg: string; stretched: boolean } {
  const { layout, links, chain = [], cones, title } = drawing;
  const { places, outline } = layout;
  const labels = drawing.labels?.map(shortened) ?? [];
  const labelRoom = labels.reduce((most, label) => Math.max(most, widthOf(label)), 0);
  const canvas = new Canvas(layout, {
    width: drawing.width,
    labelRoom,
    headroom: title ? LINE_HEIGHT + 4 : 0,
  });
  const spread = 0.11 * Math.sqrt((canvas.width * canvas.height) / Math.max(places.length, 1));
  const inLayer =
    drawing.layers &&
    (0.4 * canvas.width) / (layout.name === 'hasse' ? Math.max(...drawing.layers) : places.length);
  const radius = inLayer ? clamp(inLayer, 1.2, 3.5) : clamp(spread, 0.5, 3.5);
  const stroke = clamp(12 / Math.sqrt(links.length / 2 + 1), 0.08, 1);

  const legend = legendOf(drawing);
  const ofTexts = Math.max(widthOf(title ?? '') * 1.17 + 28, ...legend.map(([, text]) => widthOf(text) + 40));
  const width = Math.ceil(Math.max(canvas.left + canvas.width + canvas.right, ofTexts));
  const base = canvas.top + canvas.height + canvas.bottom;
  const key = legendMarkup(legend, width, base + 6);
  const texts = labels.map((label, element) => {
    const { x, y } = canvas.at(places[element]);
    return `<text x="${px(x + radius + 4)}" y="${px(y + FONT_SIZE / 3)}">${escapeMarkup(label)}</text>`;
  });
  const steps = chain.slice(1).flatMap((later, k) => [chain[k], later]);
  const parts = [
    title ? `<text x="14" y="22" font-size="14" text-anchor="start">${escapeMarkup(title)}</text>` : '',
    cones ? shadedCones(canvas, cones.apex) : '',
    outline
      ? `<path d="${canvas.path(outline)}z" fill="none" stroke="${COLOURS.faint}" stroke-width="0.8" stroke-dasharray="4 3"/>`
      : '',
    linksMarkup(
      canvas,
      links,
      `class="links" stroke="${drawing.layers ? '#c4c4c4' : '#707070'}" stroke-width="${px(stroke)}"`,
    ),
    steps.length > 0
      ? linksMarkup(canvas, steps, `class="chain-links" stroke="${MARKS.chain}" stroke-width="2"`)
      : '',
    horizonMarkup(canvas),
    canvas.axes(),
    elementsMarkup(canvas, drawing, radius),
    `<g class="labels" text-anchor="start" xml:space="preserve" stroke="white" stroke-width="3" stroke-linejoin="round" paint-order="stroke">${texts.join('')}</g>`,
    key.markup,
  ];
  const name = title ?? `A causal set of ${places.length} elements`;
  return {
    svg: svgDocument(name, width, Math.ceil(base + 6 + key.height), parts),
    stretched: canvas.stretched,
  };
}
