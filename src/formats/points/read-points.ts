// Point tables: a row of coordinates for each element, in any order.
import {
  SPACES,
  describeSpace,
  horizonOf,
  whyOutside,
  type Geometry,
  type PointSet,
} from '../../causal-set/basics/geometry.js';
import { forEachPaced } from '../../support/pace.js';
import { GrowingArray } from '../reading/growing-array.js';
import { count, quote, type Reading } from '../reading/messages.js';
import { MAX_LISTED_ELEMENTS } from '../reading/names.js';
import type { GeometryChoice } from '../reading/read-options.js';
import {
  isAngleName,
  isConformalTimeName,
  isDepthName,
  isForeignCoordinate,
  isRadiusName,
  isTimeName,
  spatialRank,
} from '../table/column-names.js';
import { readLabel } from '../table/labels.js';
import { countsRows, findNumericColumns } from '../table/numeric-columns.js';
import { checkWidth, numberAt, useColumns, type Table } from '../table/table.js';
import { isDigits } from '../table/values.js';

type Dim = Geometry['dim'];

/** Angles rounded for print may pass their bound by this much. */
const ANGLE_SLACK = 1e-3;

/** Puts time first, and refuses columns that are no coordinates of ours. */
function orderColumns({ header, reading }: Table, columns: number[], given?: Geometry): number[] {
  if (!header) return columns;
  const names = header.cells;
  const isOwn = (name: string) => horizonOf(given) !== undefined && isRadiusName(name);
  const foreign = columns.find((column) => isForeignCoordinate(names[column]) && !isOwn(names[column]));
  if (foreign !== undefined) {
    const cause = `${quote(names[foreign])} is a radial or null coordinate; give time, then Cartesian coordinates or angles, or t and r with --spacetime black-hole`;
    throw reading.error(cause, header.line);
  }
  const times = columns.filter((column) => isTimeName(names[column]));
  if (times.length > 1) {
    throw reading.error(
      `${quote(names[times[0]])} and ${quote(names[times[1]])} are both times; keep one`,
      header.line,
    );
  }
  const time = times.at(0) ?? columns[0];
  const space = columns.filter((column) => column !== time);
  const unknown = space.filter((column) => spatialRank(names[column]) < 0);
  if (unknown.length > 0 && unknown.length < space.length) {
    const cause = `the column ${quote(names[unknown[0]])} is not a known coordinate; rename or remove it`;
    throw reading.error(cause, header.line);
  }
  if (times.length === 0 && space.length > 0)
    reading.note(`took the column ${quote(names[time])} for the time`);
  // With time first the columns stand as documented, whichever angle the author calls theta.
  if (time !== columns[0]) space.sort((a, b) => spatialRank(names[a]) - spatialRank(names[b]));
  if (given && SPACES[given.space].edge)
    space.sort((a, b) => Number(isDepthName(names[a])) - Number(isDepthName(names[b])));
  return [time, ...space];
}

/** 0,25,-0,047 is two numbers with decimal commas, not four whole ones. */
function checkSplitDecimals({ header, reading, rows, width }: Table): void {
  if (
    header ||
    width % 2 !== 0 ||
    !rows.sample.every(({ cells }) => cells.every((cell) => /^-?\d+$/.test(cell)))
  )
    return;
  const split = rows.sample.find(({ cells }) =>
    cells.some((cell, k) => (k % 2 === 0 ? cell === '-0' : /^0\d/.test(cell))),
  );
  if (split)
    throw reading.error(
      'commas seem to mark both decimals and columns; separate the columns with ;',
      split.line,
    );
}

/** Only a name or the user's word makes a coordinate of 0, 1, 2 … */
function checkCounters(table: Table, columns: number[]): void {
  const name = (column: number) => table.header?.cells[column] ?? '';
  const counter = columns.find(
    (column) => !isTimeName(name(column)) && spatialRank(name(column)) < 0 && countsRows(table, column),
  );
  if (counter === undefined) return;
  throw table.reading.error(
    `column ${counter + 1} counts the rows, like an index; if it is a coordinate, give --format points`,
    table.rows.sample[0].line,
  );
}

/** Programs in C and Fortran often write "N d" first. */
function checkCountLine({ header, reading, rows }: Table, n: number): void {
  const [first, ...others] = rows.sample;
  if (header || n < 3 || !first.cells.every(isDigits) || others.some(({ cells }) => cells.every(isDigits)))
    return;
  if (!first.cells.some((cell) => Number(cell) === n - 1)) return;
  throw reading.error(
    `${quote(first.cells.join(' '))} may be a count line, as ${n - 1} points follow; put # before it, or write a point's coordinates with decimals`,
    first.line,
  );
}

const describe = (geometry: Geometry) => `${geometry.dim} dimensions and ${describeSpace(geometry)}`;

/** The geometry that the user or the file gives, if either does. They must agree. */
export function givenGeometry(
  dim: Dim,
  chosen: GeometryChoice | undefined,
  recorded: Geometry | undefined,
  reading: Reading,
): Geometry | undefined {
  const wanted = typeof chosen === 'function' ? chosen(dim) : chosen;
  if (wanted && recorded && describe(wanted) !== describe(recorded)) {
    throw reading.error(
      `the file records ${describe(recorded)}, but the spacetime given has ${describe(wanted)}`,
    );
  }
  const geometry = recorded ?? wanted;
  if (!geometry || geometry.dim === dim) return geometry;
  throw reading.error(
    `the points have ${count(dim, 'coordinate')}, but the spacetime has ${geometry.dim} dimensions`,
  );
}

/** Without a spacetime, points are flat unless their names or values speak of a closed space. */
function assumeFlat(table: Table, names: string[], coordinates: Float64Array, dim: Dim): Geometry {
  const { reading, header, preamble } = table;
  const advice = 'give --spacetime, such as de-sitter-slab, or minkowski-box for flat space';
  const closed = (name: string) => isAngleName(name) || isConformalTimeName(name);
  const named = names.some(isTimeName) && names.some((name) => spatialRank(name) >= 0);
  const hints = [{ line: header?.line, cells: names }, ...(named ? [] : preamble)];
  for (const { line, cells } of hints) {
    const word =
      cells.find(closed) ??
      cells.find((cell) => /^(?:sitter|de-?sitter|flrw|torus|schwarzschild)$/i.test(cell));
    if (word !== undefined)
      throw reading.error(`${quote(word)} suggests that space is not flat; ${advice}`, line);
  }
  if (named) return { space: 'flat', dim };

  let [least, most] = [Infinity, -Infinity];
  for (let k = dim - 1; k < coordinates.length; k += dim) {
    [least, most] = [Math.min(least, coordinates[k]), Math.max(most, coordinates[k])];
  }
  const within = (from: number) => least >= from - ANGLE_SLACK && most <= from + 2 * Math.PI + ANGLE_SLACK;
  if ((within(0) || within(-Math.PI)) && most - least > 1.6 * Math.PI) {
    throw reading.error(`the last column spans nearly 2π, like an angle; ${advice}`);
  }
  reading.note(
    `read as points of flat spacetime in ${dim} dimensions, time first; --spacetime chooses another`,
  );
  return { space: 'flat', dim };
}

/** `named`: the user said that these are points. */
export async function readPoints(
  table: Table,
  chosen: GeometryChoice | undefined,
  named: boolean,
): Promise<{ source: PointSet; labels?: string[] }> {
  const { reading, header, rows } = table;
  const { numbers, labels: labelColumn } = findNumericColumns(table);
  const dim = numbers.length;
  if (dim !== 2 && dim !== 3 && dim !== 4) {
    // A word among the numbers is the likelier cause.
    if (!header) rows.sample.forEach((row) => numbers.forEach((column) => numberAt(table, row, column)));
    const cause = `a point has 2 to 4 coordinates, time first, but the table has ${count(dim, 'column')} of numbers`;
    const turned = rows.sample.length <= 4 && rows.sample.length > 1 && dim > 4;
    throw reading.error(
      cause + (turned ? '; if each column is a point, transpose it' : ''),
      (header ?? rows.sample.at(0))?.line,
    );
  }
  checkSplitDecimals(table);
  const given = givenGeometry(dim, chosen, table.declared?.geometry, reading);
  const columns = orderColumns(table, numbers, given);
  if (!named) checkCounters(table, columns);
  useColumns(table, columns);
  const values = new GrowingArray(Float64Array);
  const labels: string[] = [];
  await forEachPaced(rows.all, table.signal, (row) => {
    checkWidth(table, row, numbers[dim - 1] + 1);
    columns.forEach((column, axis) => {
      const value = numberAt(table, row, column);
      values.push(value);
      const outside = given && axis === dim - 1 && whyOutside(given, value);
      if (outside) throw reading.error(outside, row.line);
      if (given?.space !== 'sphere' || axis === 0) return;
      const [least, most] = axis < dim - 1 ? [0, Math.PI] : [-2 * Math.PI, 2 * Math.PI];
      if (table.declared || (value >= least - ANGLE_SLACK && value <= most + ANGLE_SLACK)) return;
      const range =
        axis < dim - 1 ? 'a polar angle from 0 to π (the azimuth comes last)' : 'an azimuth within ±2π';
      throw reading.error(`${value} is not ${range}; angles are in radians`, row.line);
    });
    if (labelColumn !== undefined) labels.push(readLabel(table, row.cells[labelColumn] ?? '', row.line));
    if (!table.declared && /^(?:total|sum|mean|average)$/i.test(labels.at(-1) ?? '')) {
      throw reading.error(`the row ${quote(labels.at(-1)!)} is a summary, not a point; remove it`, row.line);
    }
    if (values.length <= dim * MAX_LISTED_ELEMENTS) return dim;
    throw reading.error(`a table may have at most ${MAX_LISTED_ELEMENTS} points`, row.line);
  });
  const coordinates = values.view().slice();
  checkCountLine(table, coordinates.length / dim);
  const names = header ? columns.map((column) => header.cells[column]) : [];
  const geometry = given ?? assumeFlat(table, names, coordinates, dim);
  if (given && !table.declared && given.space === 'flat' && names.some(isAngleName)) {
    reading.note('the header names angles, but the spacetime given is flat');
  }
  if (horizonOf(given) !== undefined && !table.declared)
    reading.note(
      'the time is taken to be that of ingoing Eddington-Finkelstein coordinates, v - r, and not that of Schwarzschild',
    );
  return {
    source: { geometry, n: coordinates.length / dim, coordinates },
    labels: labelColumn === undefined ? undefined : labels,
  };
}
