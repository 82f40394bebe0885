// Point tables: a row of coordinates for each element, in any order.
import { extent } from 'd3-array';
import {
  SPACES,
  describeSpace,
  horizonOf,
  whyOutside,
  type Geometry,
} from '../../causal-set/basics/geometry.js';
import { forEachPaced } from '../../support/pace.js';
import { GrowingArray } from '../reading/growing-array.js';
import { count, listOf, quote, type Reading } from '../reading/messages.js';
import { MAX_LISTED_ELEMENTS } from '../reading/names.js';
import type { Contents, Dim, GeometryChoice, ReadOptions } from '../reading/read-options.js';
import {
  isAngleName,
  isConformalTimeName,
  isDepthName,
  isForeignCoordinate,
  isRadiusName,
  isTimeName,
  spatialRank,
} from '../table/column-names.js';
import type { Row } from '../table/cells.js';
import { readLabel } from '../table/labels.js';
import { FEWEST_ROWS, findNumericColumns } from '../table/numeric-columns.js';
import { checkWidth, numberAt, numbersOf, useColumns, type Table } from '../table/table.js';

/** Angles rounded for print may pass their bound by this much. */
const ANGLE_SLACK = 1e-3;

const isPolar = (angle: number) => angle >= -ANGLE_SLACK && angle <= Math.PI + ANGLE_SLACK;

/** By their names, unless the values show that the author calls another angle theta, and put the azimuth last. */
function orderAngles(table: Table, names: string[], inFile: number[], byName: number[]): number[] {
  const fits = (angles: number[]) => angles.slice(0, -1).every((k) => numbersOf(table, k).every(isPolar));
  const angles = fits(byName) || !fits(inFile) ? byName : inFile;
  if (inFile.join() !== byName.join())
    table.reading.note(`took the angles in the order ${listOf(angles.map((k) => names[k]))}, azimuth last`);
  return angles;
}

/** Puts time first, and refuses columns that are no coordinates of ours. */
function orderColumns(table: Table, columns: number[], given?: Geometry): number[] {
  const { header, reading } = table;
  if (!header) return columns;
  const names = header.cells;
  const isOwn = (name: string) => horizonOf(given) !== undefined && isRadiusName(name);
  const foreign = columns.find((column) => isForeignCoordinate(names[column]) && !isOwn(names[column]));
  if (foreign !== undefined) {
    const cause = `${quote(names[foreign])} is a radial or null coordinate; give time, then Cartesian coordinates or angles, or t and r with --spacetime black-hole`;
    throw reading.error(cause, header.line);
  }
  const times = columns.filter((column) => isTimeName(names[column]));
  if (times.length > 1)
    throw reading.error(`${listOf(times.map((k) => names[k]))} are both times; keep one`, header.line);
  const time = times.at(0) ?? columns[0];
  const space = columns.filter((column) => column !== time);
  const unknown = space.filter((column) => spatialRank(names[column]) < 0);
  if (unknown.length > 0 && unknown.length < space.length) {
    const cause = `the column ${quote(names[unknown[0]])} is not a known coordinate; rename or remove it`;
    throw reading.error(cause, header.line);
  }
  if (times.length === 0 && space.length > 0)
    reading.note(`took the column ${quote(names[time])} for the time`);
  const byName = space.toSorted((a, b) => spatialRank(names[a]) - spatialRank(names[b]));
  if (given?.space === 'sphere' && space.every((column) => isAngleName(names[column])))
    return [time, ...orderAngles(table, names, space, byName)];
  const ordered = time === columns[0] ? space : byName;
  if (given && SPACES[given.space].edge)
    ordered.sort((a, b) => Number(isDepthName(names[a])) - Number(isDepthName(names[b])));
  return [time, ...ordered];
}

const isWhole = ({ cells }: Row) => cells.every((cell) => /^-?\d+$/.test(cell));

/** 0,25,-0,047 is two numbers with decimal commas, not four whole ones. */
function checkSplitDecimals({ header, reading, rows, width }: Table): void {
  if (header || width % 2 !== 0 || !rows.sample.every(isWhole)) return;
  const isSplit = (cell: string, k: number) => (k % 2 === 0 ? cell === '-0' : /^0\d/.test(cell));
  const line = rows.sample.find(({ cells }) => cells.some(isSplit))?.line;
  if (line) throw reading.error('commas seem to mark both decimals and columns; separate with ;', line);
}

/** Programs in C and Fortran often write "N d" first. A few points typed by hand may look the same. */
function checkCountLine({ header, reading, rows, width }: Table, n: number): void {
  const [first, ...others] = rows.sample;
  if (header || n < 3 || !isWhole(first) || others.some(isWhole)) return;
  const place = first.cells.indexOf(String(n - 1));
  const isGrave = n > FEWEST_ROWS.different || first.cells.toSpliced(place, 1).includes(String(width));
  const orElse = isGrave && "write a point's coordinates with decimals";
  if (place >= 0) reading.doubtLine(first, `a count line, as ${n - 1} points follow`, orElse);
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
  const geometry = recorded ?? wanted;
  if (wanted && describe(wanted) !== describe(geometry!))
    throw reading.error(
      `the file records ${describe(geometry!)}, but the spacetime given has ${describe(wanted)}`,
    );
  if (!geometry || geometry.dim === dim) return geometry;
  throw reading.error(`the points have ${dim} coordinates, but the spacetime has ${geometry.dim} dimensions`);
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

  const inLastColumn = (value: number, k: number) => (k % dim === dim - 1 ? value : undefined);
  const [least = 0, most = 0] = extent(coordinates, inLastColumn);
  const within = (from: number) => least >= from - ANGLE_SLACK && most <= from + 2 * Math.PI + ANGLE_SLACK;
  if ((within(0) || within(-Math.PI)) && most - least > 1.6 * Math.PI) {
    throw reading.error(`the last column spans nearly 2π, like an angle; ${advice}`);
  }
  reading.note(
    `read as points of flat spacetime in ${dim} dimensions, time first; --spacetime chooses another`,
  );
  return { space: 'flat', dim };
}

function whyUnfit(table: Table, geometry: Geometry, isLast: boolean, value: number): string | undefined {
  if (geometry.space !== 'sphere' || table.declared) return isLast ? whyOutside(geometry, value) : undefined;
  if (isLast ? Math.abs(value) <= 2 * Math.PI + ANGLE_SLACK : isPolar(value)) return undefined;
  const range = isLast ? 'an azimuth within ±2π' : 'a polar angle from 0 to π (the azimuth comes last)';
  return `${value} is not ${range}; angles are in radians`;
}

export async function readPoints(table: Table, options: ReadOptions): Promise<Contents> {
  const { geometry: chosen } = options;
  const { reading, header, rows } = table;
  const chosenDim = typeof chosen === 'object' ? chosen.dim : options.dim;
  const { numbers, labels: labelColumn } = findNumericColumns(table, { ...options, dim: chosenDim });
  const dim = numbers.length;
  if (dim !== 2 && dim !== 3 && dim !== 4) {
    // A word among the numbers is the likelier cause.
    if (!header) rows.sample.forEach((row) => numbers.forEach((column) => numberAt(table, row, column)));
    const cause = `a point has 2 to 4 coordinates, time first, but the table has ${count(dim, 'column')} of numbers`;
    const advice = rows.sample.length <= 4 && dim > 4 ? '; if each column is a point, transpose it' : '';
    throw reading.error(cause + advice, (header ?? rows.sample.at(0))?.line);
  }
  checkSplitDecimals(table);
  const given = givenGeometry(dim, chosen, table.declared?.geometry, reading);
  const columns = orderColumns(table, numbers, given);
  useColumns(table, columns);
  const values = new GrowingArray(Float64Array);
  const labels: string[] = [];
  await forEachPaced(rows.all, table.signal, (row) => {
    checkWidth(table, row, numbers[dim - 1] + 1);
    columns.forEach((column, axis) => {
      const value = numberAt(table, row, column);
      const fault = given && axis > 0 && whyUnfit(table, given, axis === dim - 1, value);
      if (fault) throw reading.error(fault, row.line);
      values.push(value);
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
  const [before, last] = [coordinates.subarray(-2 * dim, -dim), coordinates.subarray(-dim)];
  if (table.typed && before.join() === last.join())
    reading.note('the last two points are the same, as in an array whose end holds only its fill value');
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
