// Tells a table's titles and header from its data. A doubtful row counts as data, where it fails aloud.
import { mode } from 'd3-array';
import { edgeColumns, isIndexName, isKnownHeader, isTimeName, namesCoordinates } from './column-names.js';
import { type Reading, count } from '../reading/messages.js';
import type { Row } from './cells.js';
import { hasStrayBracket, isCounter, isDigits, isNumber, isValue, parseBit } from './values.js';

export interface Layout {
  /** The number of rows above the data. */
  start: number;
  header?: Row;
  width: number;
}

const MAX_ROWS_ABOVE = 100;

const kindOf = (cell: string) => (isDigits(cell) ? 'whole' : isValue(cell) ? 'value' : 'word');

const valuesIn = ({ cells }: Row) => cells.filter(isValue).length;

/** Whether a word of row k turns up again below, as an element's label would and a column's name would not. */
function recurs(rows: readonly Row[], k: number, words = rows[k].cells.filter((cell) => !isValue(cell))) {
  const sought = new Set(words.filter(Boolean));
  return rows.some(({ cells }, other) => other > k && cells.some((cell) => sought.has(cell)));
}

/** Column numbers as pandas and R write them, or a matrix's labels that are numbers. */
function isNumberedHeader({ cells }: Row, below: readonly Row[], width: number): boolean {
  if (below.length === 0) return false;
  const matchesIndex = (names: string[]) =>
    below.length > 1 && below.every((row, k) => row.cells[0] === names[k]);
  if (cells.length > 1 && isIndexName(cells[0]) && (cells.length > 2 || cells[0] === '')) {
    return isCounter(cells.slice(1)) || matchesIndex(cells.slice(1));
  }
  if (cells.length === width - 1 && width > 2) return isCounter(cells) || matchesIndex(cells);
  if (cells.length !== width || width < 2) return false;
  const others = below.slice(0, 50).flatMap((row) => row.cells.slice(0, 50));
  const mayName =
    isCounter(cells) || (new Set(cells).size === width && (width > 4 || below.length === width));
  if (width > 2 && mayName && others.every((cell) => parseBit(cell) >= 0)) return true;
  return cells[0] === '0' && isCounter(cells) && !others.some((cell) => /^-?\d+$/.test(cell));
}

/** Numbers in a spelling that is not ours, such as `[[0` or `0.5f`: data, and no names. */
const hidesNumbers = ({ cells }: Row) =>
  cells.every((cell) => /\d\.\d/.test(cell) && !/\p{L} \p{L}/u.test(cell)) ||
  cells.every((cell) => /\d/.test(cell) && hasStrayBracket(cell));

const SETTING = /^(?:n|size|dim|dimensions?|seed|density|elements|points)\s*[:=]?$/i;

function startOfNumbers(rows: readonly Row[], typical: Row, width: number): number {
  const values = valuesIn(typical);
  const words = typical.cells.length - values;
  const top = rows.slice(0, MAX_ROWS_ABOVE);
  const firstNumbers = top.findIndex(({ cells }) => isValue(cells[0]));
  // `Size,6` is a setting if its key is a usual one, or if a heading still follows it.
  const isHeading = (row: Row) =>
    valuesIn(row) === 0 && (row.cells.length !== width || isKnownHeader(row.cells));
  const isSetting = ({ cells: [key] }: Row, k: number) =>
    words === 0 &&
    /^\p{L}\D*$/u.test(key) &&
    !isValue(key) &&
    (SETTING.test(key) || top.some((row, j) => j > k && j < firstNumbers && isHeading(row)));
  let belowHeader = false;
  for (const [k, row] of top.entries()) {
    const own = valuesIn(row);
    if (own === 0) {
      if (row.cells.length === width && (hidesNumbers(row) || (width === 2 && recurs(rows, k)))) return k;
      belowHeader ||= isKnownHeader(row.cells);
      continue;
    }
    if (!belowHeader && isNumberedHeader(row, rows.slice(k + 1), width)) return k + 1;
    // A row of data with a remark after it, unless its whole numbers are counts, which no other row has.
    const isAlike = typical.cells.every((cell, j) => kindOf(cell) === kindOf(row.cells[j] ?? ''));
    const isCount = (cell: string) => isDigits(cell) && Number(cell) > 1 && !recurs(rows, k, [cell]);
    if (values > 1 && isAlike && !row.cells.slice(0, 2).some(isCount)) return k;
    const wordy = row.cells.filter((cell) => cell !== '').length - own > words + 1;
    const brief = words === 0 && 2 * own < values && row.cells.length < width && !isValue(row.cells[0]);
    if (belowHeader || !(wordy || brief || isSetting(row, k))) return k;
  }
  return 0;
}

function startOfLabels(rows: readonly Row[], width: number): number {
  const isLetters = ({ cells }: Row) => cells.every((cell) => cell.length === 1);
  const top = rows.slice(0, 4);
  const header = top.findIndex(({ cells }, k) => {
    // "i j" is an edge among other letters, or below a row that may be one.
    const weak = isLetters(top[k]) && (rows.slice(k).every(isLetters) || top[k - 1]?.cells.length === width);
    return edgeColumns(cells) !== undefined && !weak && top.every((_, j) => j > k || !recurs(rows, j));
  });
  if (header >= 0) return header + 1;
  const isTitle = ({ cells }: Row, k: number) =>
    cells.length !== width && (cells.at(-1)!.endsWith(':') || !recurs(rows, k));
  return rows.findIndex((row, k) => k === MAX_ROWS_ABOVE || !isTitle(row, k));
}

/** R's write.table and a printed data frame give the index column no name. */
function lacksIndexName(header: Row, body: readonly Row[], width: number): boolean {
  if (header.cells.length !== width - 1 || body.length < 2) return false;
  const first = body.map(({ cells }) => cells[0]);
  if (new Set(first).size < first.length || first.some((cell) => isNumber(cell) && !isDigits(cell)))
    return false;
  if (width === 2) return /^(?:x|V1|permutation)$/.test(header.cells[0]) && isCounter(first);
  return isKnownHeader(header.cells) || isCounter(first) || width > 5 || !first.some(isNumber);
}

function findHeader(rows: readonly Row[], start: number, width: number, reading: Reading): Row | undefined {
  const [above, body] = [rows.slice(0, start), rows.slice(start)];
  const fits = (row: Row) => row.cells.length === width || lacksIndexName(row, body, width);
  // Blanks cut "t (s)" in two.
  const known = above
    .map((row) =>
      fits(row) ? row : { ...row, cells: row.cells.filter((cell) => !/^[([].*[)\]]$/.test(cell)) },
    )
    .filter(({ cells }) => isKnownHeader(cells));
  const header = known.findLast(fits) ?? known.at(-1) ?? above.slice(-1).find(fits);
  if (!header || body.length === 0) return header;
  if (lacksIndexName(header, body, width)) return { ...header, cells: ['', ...header.cells] };
  if (header.cells.length >= width) return header;
  const cause = `${count(width, 'value')}, but the header on line ${header.line} names ${header.cells.length}`;
  throw reading.error(cause, body[0].line);
}

/** pandas heads two unnamed columns with 0,1, which is also a likely first point. */
export const refuseZeroOne = (row: Row, reading: Reading): void =>
  reading.doubtLine(row, 'the header that pandas writes', 'write 0.0 and 1.0');

/** `spaced`: blanks separate the cells, which is not how pandas saves. */
export function findLayout(rows: readonly Row[], spaced: boolean, reading: Reading): Layout {
  if (rows.length === 0) return { start: 0, width: 0 };
  const later = rows.slice(rows.length >> 1).slice(0, 100);
  // Of widths that are equally common, the later.
  const width = mode(later.toReversed(), ({ cells }) => cells.length);
  const typical = later.findLast(({ cells }) => cells.length === width)!;
  const holdsValues = (column: number) =>
    later.filter(({ cells }) => isValue(cells[column] ?? '')).length >= 0.8 * later.length;
  const numeric =
    valuesIn(typical) > 2 ||
    typical.cells.some((_, column) => holdsValues(column)) ||
    rows
      .slice(0, 4)
      .some(({ cells }) => cells.some(isTimeName) && namesCoordinates(cells) && valuesIn(typical) > 0);
  let start = numeric ? startOfNumbers(rows, typical, width) : startOfLabels(rows, width);
  if (start > 0 && rows[start - 1].cells.join() === '0,1' && width === 2) {
    // Numbers with many digits come from a program, whose first point would not be 0,1.
    const cells = rows.slice(start, start + 50).flatMap((row) => row.cells);
    const isComputed = 2 * cells.filter((cell) => /[.,]\d{6}/.test(cell)).length > cells.length;
    if (spaced) start--;
    else if (!isComputed) refuseZeroOne(rows[start - 1], reading);
  }
  if (rows.length === 1 && isKnownHeader(rows[0].cells)) start = 1;
  return { start, width, header: findHeader(rows, start, width, reading) };
}
