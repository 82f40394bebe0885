// Turns a conformal factor's function into a grid, which can be stored and sent to threads and ranks.
import { max, pairs } from 'd3-array';
import { range } from 'es-toolkit/math';
import { InputError } from '../../support/errors.js';
import { ascendingSet } from '../../support/lists.js';
import { formatNumber } from '../../support/text-table.js';
import { centreOf, diamondPart, type Bounds } from '../bounds.js';
import type { FactorGrid } from '../scale-factor.js';
import { badFactor, isFactor, nodeAt, nodeCount } from './grid.js';

export type FactorFunction = (t: number, ...place: number[]) => number;

const FIRST_CELLS: Record<number, number> = { 2: 32, 3: 16, 4: 8 };
const MAX_NODES = 2 ** 17;
const MAX_ROUNDS = 40;
/** Relative: what is aimed at, and what is refused. */
const ERRORS = { wanted: 1e-5, most: 1e-2 };

/** A grid covers the corners outside a diamond too. Where the function fails there, that of the boundary serves. */
function extended(factor: FactorFunction, bounds: Bounds): (point: number[]) => number {
  const centre = centreOf(bounds);
  const call = ([t, ...place]: number[]): unknown => factor(t, ...place);
  return (point) => {
    const value = call(point);
    if (isFactor(value)) return value;
    const part = bounds.shape === 'diamond' ? Math.max(diamondPart(bounds, point), 1) : 1;
    const inside = part > 1 ? point.map((x, axis) => centre[axis] + (x - centre[axis]) / part) : point;
    const there = call(inside);
    if (isFactor(there)) return there;
    throw new InputError(badFactor(there, inside));
  };
}

/** For each cell of one axis, the largest relative error at the middle of its edges within the region. */
function errorsAlong(
  axis: number,
  { axes, values }: FactorGrid,
  at: (point: number[]) => number,
  bounds: Bounds,
): number[] {
  const knots = axes[axis];
  const stride = nodeCount(axes.slice(axis + 1));
  const errors = pairs(knots).map(() => 0);
  values.forEach((value, index) => {
    const cell = Math.floor(index / stride) % knots.length;
    if (cell === errors.length) return;
    const middle = nodeAt(axes, index).with(axis, (knots[cell] + knots[cell + 1]) / 2);
    if (bounds.shape === 'diamond' && diamondPart(bounds, middle) > 1) return;
    errors[cell] = Math.max(errors[cell], Math.abs((value + values[index + stride]) / 2 / at(middle) - 1));
  });
  return errors;
}

/** Halves the worst cells of each axis until the grid is close enough, or as large as it may be. */
export function tabulate(factor: FactorFunction, bounds: Bounds): FactorGrid {
  const { lower, upper } = bounds;
  const at = extended(factor, bounds);
  const cells = FIRST_CELLS[lower.length];
  let axes = lower.map((from, axis) =>
    range(cells + 1).map((k) => (from * (cells - k) + upper[axis] * k) / cells),
  );
  for (let round = 0; ; round++) {
    const grid = { axes, values: range(nodeCount(axes)).map((index) => at(nodeAt(axes, index))) };
    const errors = axes.map((_, axis) => errorsAlong(axis, grid, at, bounds));
    const error = max(errors.flat())!;
    const finer = axes.map((knots, axis) =>
      ascendingSet([
        ...knots,
        ...pairs(knots).flatMap(([left, right], cell) =>
          errors[axis][cell] > error / 2 ? (left + right) / 2 : [],
        ),
      ]),
    );
    if (error > ERRORS.wanted && nodeCount(finer) <= MAX_NODES && round < MAX_ROUNDS) axes = finer;
    else if (error <= ERRORS.most) return { ...grid, error };
    else {
      throw new InputError(
        `the conformal factor changes too abruptly: a grid of ${grid.values.length} nodes still misses it by ${formatNumber(100 * error, 2)}%; ` +
          'smooth it, or give a grid {axes, values} of your own',
      );
    }
  }
}
