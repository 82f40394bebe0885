// A conformal factor from a table with one row for each node of a grid: time, the place, and then the factor.
import { range } from 'es-toolkit/math';
import { isTimeName, spatialRank } from '../../formats/table/column-names.js';
import { readNumericTable } from '../../formats/table/numeric-table.js';
import { InputError } from '../../support/errors.js';
import { ascendingSet } from '../../support/lists.js';
import type { FactorGrid } from '../scale-factor.js';
import { badFactor, isFactor, nodeAt, nodeCount } from './grid.js';

const LAYOUT = 'a row for each node of a grid: time, each coordinate of space, and then the factor';

/** As they stand, unless a header names them otherwise. */
function columnOrder(header: string[] | undefined, dim: number, path: string): number[] {
  const columns = range(dim + 1);
  if (!header) return columns;
  const derived = header.find((name) =>
    /squared|\^|²|(?:omega|Ω)_?[234]$|^(?:ln|log)/i.test(name.replace(/^\W+/, '')),
  );
  if (derived)
    throw new InputError(
      `${path} has the column "${derived}", but must hold the factor itself, of the metric factor² (-dt² + dx²)`,
    );
  const rankOf = (name: string) =>
    isTimeName(name) ? -1 : spatialRank(name) < 0 ? Infinity : spatialRank(name);
  const ranks = header.map(rankOf);
  if (ranks.includes(-1) && ranks.filter((rank) => rank === Infinity).length === 1)
    return columns.sort((a, b) => ranks[a] - ranks[b]);
  if (ranks.indexOf(-1) > 0 || ranks[dim] !== Infinity)
    throw new InputError(`${path} has the columns ${header.join(', ')}, but needs ${LAYOUT}`);
  return columns;
}

export function readFactorGrid(path: string, dim: number): FactorGrid {
  const { header, rows: read, lines } = readNumericTable(path);
  const width = read[0].length;
  if (width !== dim + 1) {
    const advice = width >= 3 && width <= 5 ? `give --dim ${width - 1}, or ` : '';
    throw new InputError(
      `${path} has ${width} columns of numbers, and dim is ${dim}; ${advice}write ${LAYOUT}`,
    );
  }
  const order = columnOrder(header, dim, path);
  const rows = read.map((row) => order.map((column) => row[column]));
  const axes = range(dim).map((axis) => ascendingSet(rows.map((row) => row[axis])));
  const counts = axes.map(({ length }) => length).join(' × ');
  if (nodeCount(axes) > 2 * rows.length || axes.some(({ length }) => length < 2))
    throw new InputError(
      `${path} is no grid: its ${rows.length} rows have ${counts} distinct coordinates; write ${LAYOUT}`,
    );

  const places = axes.map((knots) => new Map(knots.map((knot, k) => [knot, k])));
  const values = new Array<number>(nodeCount(axes)).fill(NaN);
  rows.forEach((row, k) => {
    const fault = (cause: string) => new InputError(`${path}, line ${lines[k]}: ${cause}`);
    const point = row.slice(0, dim);
    const node = point.reduce((index, x, axis) => index * axes[axis].length + places[axis].get(x)!, 0);
    if (!isFactor(row[dim])) throw fault(badFactor(row[dim], point));
    if (!Number.isNaN(values[node])) throw fault(`the node (${point.join(', ')}) comes a second time`);
    values[node] = row[dim];
  });
  const missing = values.findIndex(Number.isNaN);
  if (missing < 0) return { axes, values };
  throw new InputError(
    `${path} lacks the node (${nodeAt(axes, missing).join(', ')}) of its ${counts} grid, which must be whole, even for a diamond`,
  );
}
