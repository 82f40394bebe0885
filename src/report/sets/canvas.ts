// The size of a drawing, and the map from a layout's coordinates to its pixels.
import { ticks } from 'd3-array';
import { clamp } from 'es-toolkit/math';
import { numberLabel } from '../drawing/labels.js';
import type { Place } from '../drawing/levels.js';
import { escapeMarkup } from '../drawing/markup.js';
import { CHARACTER_WIDTH, COLOURS, FONT_SIZE } from '../drawing/style.js';
import type { Placement } from './layouts.js';

const DEFAULT_SIDE = 420;
/** A flatter or narrower region is stretched to this share of its longer side. */
const LEAST_ASPECT = 1 / 8;
/** Between the levels of a Hasse diagram and between neighbours, until it would outgrow its default size. */
const HASSE = { step: 52, width: 720, height: 600 };
const PADDING = 14;
const AXIS_ROOM = { left: 56, bottom: 38 };

/** Two decimals of a pixel. */
export const px = (value: number): number => Math.round(100 * value) / 100;

export class Canvas {
  /** Of the area that the layout's ranges fill. */
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
  /** The room that is needed to the right of that area, and below it. */
  readonly right: number;
  readonly bottom: number;
  /** Space and time have different scales. */
  readonly stretched: boolean = false;

  /** `width` is that of the whole drawing, and `labelRoom` what an element's label may take. */
  constructor(
    readonly layout: Placement,
    { width, labelRoom, headroom }: { width?: number; labelRoom: number; headroom: number },
  ) {
    const { axes, x, y } = layout;
    const [across, up] = [x[1] - x[0], y[1] - y[0]];
    this.left = PADDING + (axes ? AXIS_ROOM.left : 0);
    this.top = PADDING + headroom;
    this.right = PADDING + labelRoom;
    this.bottom = PADDING + (axes ? AXIS_ROOM.bottom : 0);
    const asked = width && Math.max(width - this.left - this.right, 2 * PADDING);
    if (layout.name === 'hasse') {
      this.width =
        asked ?? Math.min(across * Math.max(HASSE.step, labelRoom + PADDING), HASSE.width + 8 * labelRoom);
      this.height = clamp(this.width / 3, Math.min(up * HASSE.step, HASSE.height), HASSE.height);
      return;
    }
    const aspect = clamp(up / across, LEAST_ASPECT, 1 / LEAST_ASPECT);
    this.stretched = aspect !== up / across;
    this.width = asked ?? Math.min(DEFAULT_SIDE / Math.sqrt(aspect), 2 * DEFAULT_SIDE);
    this.height = this.width * aspect;
  }

  at({ x, y }: Place): Place {
    const { layout } = this;
    return {
      x: px(this.left + (this.width * (x - layout.x[0])) / (layout.x[1] - layout.x[0])),
      y: px(this.top + (this.height * (layout.y[1] - y)) / (layout.y[1] - layout.y[0])),
    };
  }

  /** Straight lines through these places, as a path's data. */
  path(places: readonly Place[]): string {
    return places.map((place, k) => `${k === 0 ? 'M' : 'L'}${this.at(place).x} ${this.at(place).y}`).join('');
  }

  /** The frame, ticks and names of the axes, if the layout has any. */
  axes(): string {
    const { axes, x, y } = this.layout;
    if (!axes) return '';
    const { left, top, width, height } = this;
    const base = px(top + height);
    const [xs, ys] = [ticks(...x, Math.max(width / 80, 2)), ticks(...y, Math.max(height / 60, 2))];
    // Ticks of a range far from 0 differ only in their late digits.
    const tickText = (value: number) => numberLabel(value, 12);
    const across = xs.map((value) => ({ at: this.at({ x: value, y: 0 }).x, text: tickText(value) }));
    const up = ys.map((value) => ({ at: this.at({ x: 0, y: value }).y, text: tickText(value) }));
    const marks = [...across.map(({ at }) => `M${at} ${base}v4`), ...up.map(({ at }) => `M${left} ${at}h-4`)];
    const widest = CHARACTER_WIDTH * Math.max(...up.map(({ text }) => text.length));
    const [name, ...remark] = axes.x.split('  ');
    return [
      `<path d="M${left} ${top}h${px(width)}v${px(height)}H${left}z${marks.join('')}" fill="none" stroke="${COLOURS.ink}" stroke-width="0.8"/>`,
      ...across.map(({ at, text }) => `<text x="${at}" y="${px(base + 17)}">${text}</text>`),
      ...up.map(
        ({ at, text }) =>
          `<text x="${left - 7}" y="${px(at + FONT_SIZE / 3)}" text-anchor="end">${text}</text>`,
      ),
      `<text x="${px(left + width / 2)}" y="${px(base + 36)}"><tspan font-style="italic">${escapeMarkup(name)}</tspan> ${escapeMarkup(remark.join())}</text>`,
      `<text x="${px(Math.max(left - widest - 24, 8))}" y="${px(top + height / 2 + FONT_SIZE / 3)}" font-style="italic">${escapeMarkup(axes.y)}</text>`,
    ].join('');
  }
}
