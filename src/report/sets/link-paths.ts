// The line of a link, as a path's data.
import { maxBy } from 'es-toolkit/array';
import type { Place } from '../drawing/levels.js';
import { px, type Canvas } from './canvas.js';

/** In a larger Hasse diagram no single link can be followed anyway. */
const MOST_ELEMENTS_TO_AVOID = 300;
/** In the distance of neighbours: how far a link should pass from other elements, and how far it may bend for that. */
const CLEARANCE = 0.2;
const BENDS = [0, 0.3, -0.3, 0.5, -0.5, 0.7, -0.7];

/** The shorter way round. A link that leaves on one side comes back in on the other. */
function aroundCircle(canvas: Canvas, from: Place, to: Place): string {
  const [left, right] = canvas.layout.x;
  const turn = (right - left) * Math.round((from.x - to.x) / (right - left));
  if (turn === 0) return canvas.path([from, to]);
  const edge = turn > 0 ? right : left;
  const y = from.y + ((to.y - from.y) * (edge - from.x)) / (to.x + turn - from.x || 1);
  return canvas.path([from, { x: edge, y }]) + canvas.path([{ x: edge - turn, y }, to]);
}

/** A link that skips a level must not seem to end on an element there. */
function pastElements(canvas: Canvas, from: Place, to: Place): string {
  const { places, x: range } = canvas.layout;
  const between = places.filter(({ y }) => y > from.y && y < to.y);
  const middle = (from.x + to.x) / 2;
  const clearanceOf = (bend: number) =>
    between.reduce((least, { x, y }) => {
      const t = (y - from.y) / (to.y - from.y);
      return Math.min(least, Math.abs(from.x + t * (to.x - from.x) + 4 * t * (1 - t) * bend - x));
    }, CLEARANCE);
  const inside = BENDS.filter(
    (bend) => middle + bend >= range[0] - CLEARANCE && middle + bend <= range[1] + CLEARANCE,
  );
  const bend = maxBy(inside, clearanceOf) ?? 0;
  if (bend === 0) return canvas.path([from, to]);
  const [control, end] = [canvas.at({ x: middle + 2 * bend, y: (from.y + to.y) / 2 }), canvas.at(to)];
  return `${canvas.path([from])}Q${px(control.x)} ${px(control.y)} ${end.x} ${end.y}`;
}

export function linkPath(canvas: Canvas, earlier: number, later: number): string {
  const { name, places, wraps } = canvas.layout;
  const [from, to] = [places[earlier], places[later]];
  if (wraps) return aroundCircle(canvas, from, to);
  const mayHit = name === 'hasse' && to.y - from.y > 1 && places.length <= MOST_ELEMENTS_TO_AVOID;
  return mayHit ? pastElements(canvas, from, to) : canvas.path([from, to]);
}
