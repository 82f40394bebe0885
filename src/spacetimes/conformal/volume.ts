// The volume of a region under a conformal factor, and random points that follow it.
import { bisectRight, pairs } from 'd3-array';
import { range } from 'es-toolkit/math';
import { ascendingSet } from '../../support/lists.js';
import { centreOf, diamondPart, type Bounds } from '../bounds.js';
import { gaussNodes } from '../pairs/quadrature.js';
import type { FactorGrid } from '../scale-factor.js';
import { integralOfPower } from '../scale-table.js';
import type { ByPoints } from '../spacetime.js';
import { factorAt, nodeAt, nodesAround, nodeCount } from './grid.js';

/** At least so many cells along each axis, by the dimension: to draw points, and to integrate over space. */
const CELLS: Record<number, { drawn: number; summed: number }> = {
  2: { drawn: 32, summed: 512 },
  3: { drawn: 16, summed: 96 },
  4: { drawn: 8, summed: 20 },
};

/** The knots within the bounds, with more between them, so that no cell is wider than one in `cells`. */
function cutAxes({ axes }: FactorGrid, { lower, upper }: Bounds, cells: number): number[][] {
  return axes.map((knots, axis) => {
    const [from, to] = [lower[axis], upper[axis]];
    const own = ascendingSet([from, to, ...knots.filter((knot) => knot > from && knot < to)]);
    const cuts = pairs(own).flatMap(([left, right]) => {
      const parts = Math.ceil((0.999 * cells * (right - left)) / (to - from));
      return range(parts).map((k) => left + ((right - left) * k) / parts);
    });
    return [...cuts, to];
  });
}

/** Exact along time, up to the boundary, and by Gauss's rule in each cell of space. */
export function volumeOf(grid: FactorGrid, bounds: Bounds): number {
  const [times, ...places] = grid.axes;
  const dim = grid.axes.length;
  const [middle] = centreOf(bounds);
  const perTime = nodeCount(places);
  const gauss = gaussNodes(2);
  const rules = cutAxes(grid, bounds, CELLS[dim].summed)
    .slice(1)
    .map((cuts) =>
      pairs(cuts).flatMap(([left, right]) =>
        gauss.map(({ x, weight }) => ({ x: left + x * (right - left), weight: weight * (right - left) })),
      ),
    );
  let volume = 0;
  for (let index = 0, count = nodeCount(rules); index < count; index++) {
    const node = nodeAt(rules, index);
    const place = node.map(({ x }) => x);
    const reach =
      (bounds.upper[0] - middle) * (bounds.shape === 'box' ? 1 : 1 - diamondPart(bounds, [middle, ...place]));
    if (reach <= 0) continue;
    const { nodes, shares } = nodesAround(places, place);
    const atKnot = (knot: number) =>
      nodes.reduce((sum, own, k) => sum + shares[k] * grid.values[knot * perTime + own], 0);
    let line = 0;
    for (let knot = 1, before = atKnot(0); knot < times.length; knot++) {
      const [from, to] = [Math.max(times[knot - 1], middle - reach), Math.min(times[knot], middle + reach)];
      const after = atKnot(knot);
      const slope = (after - before) / (times[knot] - times[knot - 1]);
      if (from < to)
        line += integralOfPower(
          to - from,
          before + slope * (from - times[knot - 1]),
          before + slope * (to - times[knot - 1]),
          dim,
        );
      before = after;
    }
    volume += node.reduce((product, { weight }) => product * weight, line);
  }
  return volume;
}

/** Chooses a cell by its volume under the largest factor at its corners, which no point inside exceeds. */
export function samplerOf(grid: FactorGrid, bounds: Bounds): ByPoints['sample'] {
  const dim = grid.axes.length;
  const cuts = cutAxes(grid, bounds, CELLS[dim].drawn);
  const corners = Float64Array.from({ length: nodeCount(cuts) }, (_, index) =>
    factorAt(grid, nodeAt(cuts, index)),
  );
  const sides = cuts.map((own) => pairs(own));
  const centre = centreOf(bounds);
  const peaks = new Float64Array(nodeCount(sides));
  let total = 0;
  const ends = peaks.map((_, index) => {
    const cell = nodeAt(sides, index);
    const nearest = cell.map(([left, right], axis) => Math.min(Math.max(centre[axis], left), right));
    if (bounds.shape === 'diamond' && diamondPart(bounds, nearest) >= 1) return total;
    const { nodes } = nodesAround(
      cuts,
      cell.map(([left]) => left),
    );
    peaks[index] = Math.max(...nodes.map((node) => corners[node]));
    return (total += cell.reduce((product, [left, right]) => product * (right - left), peaks[index] ** dim));
  });
  return (random, out, offset) => {
    for (;;) {
      const index = bisectRight(ends, total * random.uniform(), 0, ends.length - 1);
      const point = nodeAt(sides, index).map(([left, right]) => left + (right - left) * random.uniform());
      if (bounds.shape === 'diamond' && diamondPart(bounds, point) > 1) continue;
      if (random.uniform() < (factorAt(grid, point) / peaks[index]) ** dim) return out.set(point, offset);
    }
  };
}
