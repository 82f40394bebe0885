// Tells a table's format from its header and first rows, where only one format fits.
import { isIndexedColumn } from './permutation/read-permutation.js';
import { quote } from './reading/messages.js';
import type { TableFormat } from './reading/names.js';
import { edgeColumns, isIndexName, isTimeName, namesCoordinates } from './table/column-names.js';
import { columnOf, numbersOf, type Table } from './table/table.js';
import { isArrowColumn, isCounter, isDigits, isNumber, parseBit, parseNumber } from './table/values.js';

/** One entry may be wrong, or a few in many: it is then the matrix reader that names them. */
function isMostlyBits(table: Table): boolean {
  const cells = table.rows.sample.slice(0, 100).flatMap((row) => row.cells.slice(1, 100));
  const others = cells.filter((cell) => Number.isNaN(parseBit(cell, table.mark))).length;
  return others <= cells.length / 10;
}

/** Whole numbers in two columns. */
function pairCandidates({ rows, mark }: Table, hasGeometry: boolean): TableFormat[] {
  const pairs = rows.sample.map(({ cells }) => cells.map((cell) => parseNumber(cell, mark)));
  const numbers = pairs.flat().filter(Number.isFinite);
  const negative = numbers.some((value) => value < 0);
  if (hasGeometry && numbers.length > 0) {
    const loops = new Set(pairs.flatMap(([from, to]) => (from === to ? from : [])));
    return negative || (loops.size > 0 && loops.size < new Set(numbers).size)
      ? ['points']
      : ['points', 'edges'];
  }
  if (
    pairs.length === 2 &&
    pairs.flat().length === 4 &&
    rows.sample.every(({ cells }) => cells.every((cell) => parseBit(cell) >= 0))
  ) {
    return ['matrix'];
  }
  // As an edge, "2 1" is a chain, and as a permutation an antichain.
  if (pairs.length === 1 && ['1,0', '2,1'].includes(pairs[0].join())) return ['edges', 'permutation'];
  return negative ? ['points', 'edges'] : ['edges'];
}

/** A table with fractions. Two columns of labels before them make weighted edges, rather than points. */
function fractionCandidates(table: Table, skip: number, hasGeometry: boolean): TableFormat[] {
  const [from, to] = [numbersOf(table, skip), numbersOf(table, skip + 1)];
  const ends = [...from, ...to];
  const labels = ends.every(Number.isNaN) || ends.every((end) => Number.isInteger(end) && end >= 0);
  if (table.width < skip + 3 || hasGeometry || !labels) return ['points'];
  // Or else an index before whole times, or the points of a lattice.
  const mayBePoints =
    from.some((end, k) => end === to[k]) ||
    (isCounter(from.map(String)) && to.some((end, k) => end < from[k]));
  return table.width > skip + 3 || mayBePoints ? ['points', 'edges'] : ['edges'];
}

function candidates(table: Table, hasGeometry: boolean): TableFormat[] {
  const { header, width, rows } = table;
  const height = rows.complete ? rows.sample.length : Infinity;
  const names = header?.cells ?? [];
  const firstColumn = columnOf(table, 0);
  const indexed = header !== undefined && isIndexName(names[0]);
  const square = width === height || (width === height + 1 && (indexed || !firstColumn.some(isNumber)));
  const numbers = rows.sample
    .slice(0, 200)
    .flatMap(({ cells }) => cells.slice(0, 200).map((cell) => parseNumber(cell, table.mark)))
    .filter(Number.isFinite);
  const whole = numbers.every(Number.isInteger);

  // The header speaks first. A matrix's may name its elements anything.
  if (indexed && names.slice(1).join() === firstColumn.join() && isMostlyBits(table)) return ['matrix'];
  if (namesCoordinates(names)) {
    if (!whole || hasGeometry || names.some(isTimeName)) return ['points'];
    if (!edgeColumns(names)) return ['points', 'edges'];
  }
  if (edgeColumns(names) || (width === 3 && isArrowColumn(columnOf(table, 1)))) return ['edges'];

  if (width > 2 && height > 1 && isMostlyBits(table)) {
    if (!hasGeometry || width > 4) return ['matrix'];
    return square ? ['matrix', 'points'] : ['points'];
  }
  if (!whole && (width > 1 || !numbers.some(Number.isInteger)))
    return fractionCandidates(table, indexed ? 1 : 0, hasGeometry);
  if (width === 1) return [height === 1 && numbers[0] === 0 ? 'matrix' : 'permutation'];
  if (isIndexedColumn(table)) return ['permutation'];
  if (width === 2) return pairCandidates(table, hasGeometry);
  if (numbers.length === 0) return ['edges'];
  if (height === 1 || (height === 2 && width > 4)) return ['permutation'];
  if (hasGeometry) return ['points'];
  if (width === 3 && (indexed || (height >= 8 && isCounter(firstColumn)))) return ['edges'];
  if (square && width > 4) return ['matrix'];
  return width === 3 ? ['points', 'edges', 'permutation'] : ['points', 'matrix', 'permutation'];
}

/** Layouts of programs in C and Fortran, which would pass for a permutation or a ragged table. */
function checkFlatLayouts({ rows, width, header, reading }: Table): void {
  const [first, second] = rows.sample;
  const { cells, line } = rows.sample.at(-1)!;
  if (
    rows.complete &&
    rows.sample.length <= 2 &&
    cells.length > 2 &&
    cells.every((cell) => parseBit(cell) >= 0)
  ) {
    if (!second || first.cells.length === 1)
      throw reading.error(
        'one row of 0 and 1 may be a flattened matrix or its upper triangle; write N rows of N entries',
        line,
      );
  }
  if (header || !second || first.cells.length >= width || !first.cells.every(isDigits)) return;
  throw reading.error(
    `a value is missing, or ${quote(first.cells.join(' '))} is a count line; put # before a count, or give --format adjacency for an adjacency list`,
    first.line,
  );
}

export function detectFormat(table: Table, hasGeometry: boolean): TableFormat {
  checkFlatLayouts(table);
  const fitting = candidates(table, hasGeometry);
  if (fitting.length === 1) return fitting[0];
  const choices = `${fitting.slice(0, -1).join(', ')} or ${fitting.at(-1)}`;
  throw table.reading.error(
    `the format is ambiguous, with ${table.width} values in a row; give --format ${choices}`,
    table.rows.sample[0].line,
  );
}
