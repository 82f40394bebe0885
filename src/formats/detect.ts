// Tells a table's format from its header and first rows, where only one format fits.
import { edgeColumns, isIndexName, namesCoordinates } from './column-names.js';
import type { TableFormat } from './names.js';
import { isIndexedColumn } from './read-permutation.js';
import { type Table, columnOf } from './table.js';
import { isCounter, isNumber, parseBit, parseNumber } from './text/values.js';

export const isArrowColumn = (cells: readonly string[]): boolean =>
  cells.every((cell) => /^(?:-+>|<|≺|→)$/.test(cell));

/** One entry may be wrong, or a few in many: it is then the matrix reader that names them. */
function isMostlyBits(table: Table): boolean {
  const cells = table.rows.sample.slice(0, 100).flatMap((row) => row.cells.slice(1, 100));
  const others = cells.filter((cell) => Number.isNaN(parseBit(cell, table.mark))).length;
  return others <= cells.length / 10;
}

function candidates(table: Table, hasGeometry: boolean): TableFormat[] {
  const { header, width, rows } = table;
  const height = rows.complete ? rows.sample.length : Infinity;
  const names = header?.cells ?? [];
  const indexed = header !== undefined && isIndexName(names[0]);
  const numbers = rows.sample
    .slice(0, 200)
    .flatMap(({ cells }) => cells.slice(0, 200).map((cell) => parseNumber(cell, table.mark)))
    .filter(Number.isFinite);
  const whole = numbers.every(Number.isInteger);

  const square =
    width === height ||
    (width === height + 1 && width > 2 && (indexed || !columnOf(table, 0).some(isNumber)));
  if (
    indexed &&
    width === height + 1 &&
    names.slice(1).join() === columnOf(table, 0).join() &&
    isMostlyBits(table)
  ) {
    return ['matrix'];
  }
  if (namesCoordinates(names) && (!whole || hasGeometry || !edgeColumns(names))) return ['points'];
  if (edgeColumns(names)) return ['edges'];
  if (width > 2 && height > 1 && isMostlyBits(table)) {
    return hasGeometry && width <= 4 ? (square ? ['matrix', 'points'] : ['points']) : ['matrix'];
  }
  if (width === 1) return [height === 1 && numbers[0] === 0 ? 'matrix' : 'permutation'];
  if (!whole) return ['points'];
  if (isIndexedColumn(table)) return ['permutation'];
  if (width === 3 && isArrowColumn(columnOf(table, 1))) return ['edges'];
  if (height === 1 && width > 2) return ['permutation'];
  if (height === 2 && width > 4) return ['permutation'];
  if (hasGeometry && numbers.length > 0) return ['points'];
  if (width === 2) {
    if (height === 2 && rows.sample.every(({ cells }) => cells.every((cell) => parseBit(cell) >= 0))) {
      // As edges, "0 1" twice is a chain; any other such table has a loop.
      return ['matrix'];
    }
    if (height === 1 && numbers[0] <= 2 && numbers[0] === numbers[1] + 1) return ['edges', 'permutation'];
    return numbers.some((value) => value < 0) ? ['points', 'edges'] : ['edges'];
  }
  if (width === 3 && (indexed || (height >= 8 && isCounter(columnOf(table, 0))))) return ['edges'];
  if (square && width > 4) return ['matrix'];
  if (numbers.length === 0) return ['edges'];
  return width === 3 ? ['points', 'edges', 'permutation'] : ['points', 'matrix', 'permutation'];
}

export function detectFormat(table: Table, hasGeometry: boolean): TableFormat {
  const fitting = candidates(table, hasGeometry);
  if (fitting.length === 1) return fitting[0];
  const choices = `${fitting.slice(0, -1).join(', ')} or ${fitting.at(-1)}`;
  throw table.reading.error(
    `the format is ambiguous, with ${table.width} whole numbers in a row; give --format ${choices}`,
    table.rows.sample[0].line,
  );
}
