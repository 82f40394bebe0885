// A table as the readers of points, edges, matrices and permutations see it.
import { type Reading, count, quote } from '../reading/messages.js';
import type { Declaration } from '../reading/declaration.js';
import type { Row } from './cells.js';
import type { Sampled } from './lines.js';
import { type DecimalMark, OPAQUE, isMissing, isNumber, parseNumber } from './values.js';

export interface Table {
  reading: Reading;
  /** What a file of our own says about itself. */
  declared?: Declaration;
  /** One name for each column; an index column's may be empty. */
  header?: Row;
  /** Titles and comments above the data. */
  preamble: Row[];
  /** The data. */
  rows: Sampled<Row>;
  /** The number of cells in most rows. */
  width: number;
  mark: DecimalMark;
  /** The cells come from a binary file, where no row can be a header or a title. */
  typed?: boolean;
  /** Commas, semicolons or tabs separate the cells, as pandas saves them. */
  delimited?: boolean;
  /** Reads on from the row just visited for as long as rows are plain whole numbers, which `rows` then omits. */
  skim?: (after: Row, visit: (values: Int32Array, line: number) => void) => number;
  signal?: AbortSignal;
}

/** Records the columns for the summary. */
export function useColumns({ reading, header }: Table, columns: number[]): void {
  const names = columns.map((column) => (header ? quote(header.cells[column] ?? '') : column + 1));
  reading.columns = `columns ${names.join(', ')}`;
}

/** A column's cells in the sample. */
export const columnOf = (table: Table, column: number): string[] =>
  table.rows.sample.map(({ cells }) => cells[column] ?? '');

/** The same as numbers, with NaN for other cells. */
export const numbersOf = (table: Table, column: number): number[] =>
  columnOf(table, column).map((cell) => parseNumber(cell, table.mark));

/** Refuses a ragged row. Cells beyond the first `needed` may be left out. */
export function checkWidth(table: Table, { line, cells }: Row, needed = table.width): void {
  const most = Math.max(table.width, table.header?.cells.length ?? 0);
  if (cells.length >= needed && cells.length <= most) return;
  const cause = cells.length < needed ? 'a value is missing' : 'the rows differ in length';
  throw table.reading.error(`${cause}: ${count(cells.length, 'value')} where there should be ${most}`, line);
}

/** The error for a cell that is not `expected`, such as "a number". */
export function cellError(table: Table, row: Row, column: number, expected: string): Error {
  const cell = row.cells[column] ?? '';
  const place = `column ${table.typed && table.header ? quote(table.header.cells[column]) : column + 1}`;
  let cause = `${quote(cell)} is not ${expected}`;
  if (cell === '')
    cause = `${place} is empty${table.typed ? ': a null, a fill value or an invalid one' : ''}`;
  if (cell === OPAQUE) cause = `${place} holds dates, durations, bytes or nested values, and not ${expected}`;
  if (isNumber(cell) && Number.isNaN(parseNumber(cell, table.mark)))
    cause = `${quote(cell)} mixes decimal points and commas`;
  const hint =
    row === table.rows.sample[0] && !table.header && /\p{L}{2}/u.test(cell) && !isMissing(cell)
      ? '; put # before a title'
      : '';
  return table.reading.error(cause + hint, row.line);
}

export function numberAt(table: Table, row: Row, column: number): number {
  const value = parseNumber(row.cells[column] ?? '', table.mark);
  if (!Number.isFinite(value)) throw cellError(table, row, column, 'a finite number');
  return value;
}
