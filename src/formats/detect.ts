// Tells a table's format from its header and first rows, where only one format fits.
import { isAcyclic } from './edges/columns.js';
import { quote } from './reading/messages.js';
import type { TableFormat } from './reading/names.js';
import { unread } from './reading/unread-formats.js';
import { edgeColumns, isIndexName, isTimeName, namesCoordinates } from './table/column-names.js';
import { columnOf, numbersOf, type Table } from './table/table.js';
import { isArrowColumn, isCounter, isDigits, isValue, parseBit, parseNumber } from './table/values.js';

/** The cells at the top left, which are enough to judge by. */
const cornerOf = ({ rows }: Table, skip = 0) =>
  rows.sample.slice(0, 200).map(({ cells }) => cells.slice(skip, 200));

/** Where a second reading is possible, but much less likely. */
function rather({ reading }: Table, taken: TableFormat, other: TableFormat): TableFormat[] {
  reading.note(`the table was read as ${taken}; give --format ${other} if that is what it holds`);
  return [taken];
}

/** A square of 0 and 1 is a matrix, whatever its elements are called. Only up to four points can look the same. */
function squareCandidates(table: Table, bits: number[][], hasGeometry: boolean): TableFormat[] {
  const names = table.header?.cells.slice(table.width - bits.length) ?? [];
  if (bits.length > 4 || !(hasGeometry || (namesCoordinates(names) && names.some(isTimeName))))
    return ['matrix'];
  if (!namesCoordinates(names)) return ['matrix', 'points'];
  const pairs = bits.flatMap((row, i) => row.flatMap((bit, j) => (bit && i !== j ? [[i, j]] : [])));
  const isOrder = bits.every((row, k) => row[k] === bits[0][0]) && isAcyclic(pairs);
  const isAsWeWrite = 't,x,y,z'.startsWith(names.join());
  return isOrder && !hasGeometry && !isAsWeWrite ? ['matrix', 'points'] : rather(table, 'points', 'matrix');
}

/** Whole numbers or words in two columns. */
function pairCandidates(table: Table, hasGeometry: boolean): TableFormat[] {
  const [from, to] = [numbersOf(table, 0), numbersOf(table, 1)];
  const negative = [...from, ...to].some((value) => value < 0);
  if (hasGeometry && negative) return ['points'];
  if (hasGeometry && from.some((end, k) => end === to[k])) return rather(table, 'points', 'edges');
  if (negative || (hasGeometry && [...from, ...to].some(Number.isFinite))) return ['points', 'edges'];
  // As an edge, "2 1" is a chain, and as a permutation an antichain.
  if (['1,0', '2,1'].includes([from, to].join())) return ['edges', 'permutation'];
  const isReal = !table.header && cornerOf(table)[0].every((cell) => /^\d+[.,]0/.test(cell));
  return isReal ? rather(table, 'edges', 'points') : ['edges'];
}

/** A table with fractions. Two columns of labels before them make weighted edges, rather than points. */
function fractionCandidates(table: Table, skip: number): TableFormat[] {
  const [from, to, third] = [0, 1, 2].map((column) => numbersOf(table, skip + column));
  const ends = [...from, ...to];
  if (table.width < skip + 3 || table.header?.cells.some(isTimeName)) return ['points'];
  if (ends.every(Number.isNaN)) return ['edges'];
  if (!ends.every((end) => Number.isInteger(end) && end >= 0)) return ['points'];
  const pairs = from.map((end, k) => [end, to[k]]);
  // Points of a lattice make a poor list of edges: with loops, cycles and negative weights, or backward steps.
  const arePoints =
    table.width > skip + 3 ||
    pairs.some(([a, b]) => a === b) ||
    (third.some((weight) => weight < 0) && !isAcyclic(pairs)) ||
    (isCounter(from.map(String)) && pairs.some(([a, b]) => b < a));
  return arePoints ? rather(table, 'points', 'edges') : ['edges'];
}

function candidates(table: Table, hasGeometry: boolean): TableFormat[] {
  const { header, width, rows, mark } = table;
  const height = rows.complete ? rows.sample.length : Infinity;
  const [names, firstColumn] = [header?.cells ?? [], columnOf(table, 0)];
  const indexed = header !== undefined && isIndexName(names[0]);
  const skip = indexed || !firstColumn.some(isValue) ? 1 : 0;
  const isSquare = rows.complete ? width - skip === height : width > 200;
  const numbers = cornerOf(table).flatMap((cells) =>
    cells.map((cell) => parseNumber(cell, mark)).filter(Number.isFinite),
  );
  const whole = numbers.every(Number.isInteger);
  const bits = cornerOf(table, skip).map((cells) => cells.map((cell) => parseBit(cell, mark)));
  // One entry may be wrong, or a few in many: it is then the matrix reader that names them.
  const entries = bits.flatMap((row) => row.slice(1 - skip));
  const isMostlyBits = entries.filter(Number.isNaN).length <= entries.length / 10;

  if (indexed && names.slice(1).join() === firstColumn.join() && isMostlyBits) return ['matrix'];
  // Two rows of 0 and 1 may as well be two edges, two points or an indexed permutation.
  const fewest = edgeColumns(names) || (!namesCoordinates(names) && (hasGeometry || skip)) ? 3 : 2;
  if (isSquare && height >= fewest && (height > 4 ? isMostlyBits : !bits.flat().some(Number.isNaN)))
    return squareCandidates(table, bits, hasGeometry);
  if (namesCoordinates(names)) {
    if (!whole || hasGeometry || names.some(isTimeName)) return ['points'];
    if (!edgeColumns(names)) return ['points', 'edges'];
  }
  if (edgeColumns(names) || (width === 3 && isArrowColumn(columnOf(table, 1)))) return ['edges'];

  if (width > 2 && height > 1 && isMostlyBits) return !hasGeometry || width > 4 ? ['matrix'] : ['points'];
  if (!whole && (width > 1 || !numbers.some(Number.isInteger)))
    return hasGeometry ? ['points'] : fractionCandidates(table, Number(indexed));
  if (width === 1) return [height === 1 && numbers[0] === 0 ? 'matrix' : 'permutation'];
  if (width === 2) return indexed ? ['permutation'] : pairCandidates(table, hasGeometry);
  if (numbers.length === 0) return ['edges'];
  if (height === 1 || (height === 2 && width > 4)) return ['permutation'];
  if (hasGeometry) return ['points'];
  const isIndexed = indexed || (height >= 8 && isCounter(firstColumn));
  if (width === 3 && (isIndexed || !columnOf(table, 1).some(isValue))) return ['edges'];
  if (isSquare && width > 4) return ['matrix'];
  return width === 3 ? ['points', 'edges', 'permutation'] : ['points', 'matrix', 'permutation'];
}

/** Layouts of programs in C and Fortran, which would pass for a permutation or a ragged table. */
function checkFlatLayouts({ rows, width, reading }: Table): void {
  const [first, second] = rows.sample;
  const { cells, line } = rows.sample.at(-1)!;
  const isLoneRow = rows.complete && (!second || (rows.sample.length === 2 && first.cells.length === 1));
  if (isLoneRow && cells.length > 2 && cells.every((cell) => parseBit(cell) >= 0))
    throw reading.error('one row of 0 and 1 may be a matrix or its upper triangle; write N rows', line);
  // Matrix Market's line of sizes is longer than a row: N N M.
  const isSizes =
    first.cells.length < width || (first.cells.length > width && first.cells[0] === first.cells[1]);
  const orElse = 'mend the row, or give --format adjacency for an adjacency list';
  if (first.cells.every(isDigits) && (isSizes || edgeColumns(second?.cells ?? [])))
    reading.doubtLine(first, 'a count line', orElse, 'with the number of elements');
}

/** With 0 for a value and w for a word: numbers between a label and remarks, or the two ends of an edge. */
const ROW_OF_A_TABLE = /^(?:w?0|w?00+w*|0?[0w]{2}0?|[0w]>[0w])$/;
const kindOf = (cell: string) => (isValue(cell) || !cell ? '0' : isArrowColumn([cell]) ? '>' : 'w');

export function detectFormat(table: Table, hasGeometry: boolean): TableFormat {
  const { header, reading, rows, typed } = table;
  if (!header && !typed) checkFlatLayouts(table);
  const [fitting, corner] = [candidates(table, hasGeometry), cornerOf(table)];
  const strange = corner.filter((cells) => !ROW_OF_A_TABLE.test(cells.map(kindOf).join('')));
  const { line } = rows.sample[Math.max(corner.indexOf(strange[0]), 0)];
  if (2 * strange.length >= corner.length && !typed && (!header || fitting.length > 1))
    throw reading.error(unread(`text with lines such as ${quote(strange[0].join(' '))}`), line);
  if (fitting.length === 1) return fitting[0];
  const choices = `${fitting.slice(0, -1).join(', ')} or ${fitting.at(-1)}`;
  throw reading.error(`the table is ambiguous; give --format ${choices}`, rows.sample[0].line);
}
