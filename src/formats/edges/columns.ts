// Finds the two ends of an edge among a table's columns.
import { count, quote } from '../reading/messages.js';
import { edgeColumns, isIndexName } from '../table/column-names.js';
import { columnOf, numbersOf, type Table } from '../table/table.js';
import { isArrowColumn, isCounter, isValue, parseBit } from '../table/values.js';

export function isAcyclic(pairs: number[][]): boolean {
  const sources = new Set(pairs.map(([from]) => from));
  const rest = pairs.filter(([, to]) => sources.has(to));
  return rest.length === 0 || (rest.length < pairs.length && isAcyclic(rest));
}

/** The sources of a weighted chain or tree count up too, but a weight of 1 or 0.5 is no label. */
function startsWithIndex(table: Table): boolean {
  const [index, second, third] = [0, 1, 2].map((column) => numbersOf(table, column));
  if (index.length < 3 || !isCounter(index.map(String))) return false;
  // A header would name an index, so it is doubted only if it gives no order. It may be a title.
  if (table.header && (table.width > 3 || isAcyclic(index.map((k, row) => [k, second[row]])))) return false;
  return table.width > 3 || !(third.every((value) => value === 1) || third.some((value) => value % 1 > 0));
}

/** In the columns of `weights`, a 0 would mean that there is no edge. */
export function findEdgeColumns(table: Table): { from: number; to: number; weights: number[] } {
  const { header, reading, rows, width } = table;
  const names = header?.cells ?? [];
  let columns = Array.from({ length: Math.max(width, names.length) }, (_, column) => column);
  if (rows.sample.length === 0) return { from: 0, to: 1, weights: [] };
  const isBits = (column: number) => columnOf(table, column).every((cell) => parseBit(cell) >= 0);

  const named = edgeColumns(names);
  if (named) {
    const others = columns.filter((column) => !named.includes(column) && !isIndexName(names[column] ?? ''));
    for (const column of others) reading.note(`ignored the column ${quote(names[column])}`);
    return { from: named[0], to: named[1], weights: others.filter(isBits) };
  }
  if (width === 3 && isArrowColumn(columnOf(table, 1))) return { from: 0, to: 2, weights: [] };
  const namesIndex = header && isIndexName(names[0]);
  if (columns.length > 2 && (namesIndex || startsWithIndex(table))) {
    if (!namesIndex)
      reading.note('column 1 was taken for an index; if it is an end, name the ends "from" and "to"');
    columns = columns.slice(1);
  }
  if (columns.length === 3 && columnOf(table, columns[2]).every(isValue)) {
    reading.note(`column ${columns[2] + 1} was taken for weights, which are ignored`);
    return { from: columns[0], to: columns[1], weights: [columns[2]] };
  }
  // Remarks beside labels that are numbers.
  if (header && columns.slice(0, 2).every((column) => columnOf(table, column).every(isValue))) {
    columns = columns.filter((column) => columnOf(table, column).some(isValue));
  }
  if (columns.length === 2) return { from: columns[0], to: columns[1], weights: [] };
  const cause = `an edge has two labels, but the rows have ${count(columns.length, 'value')}`;
  throw reading.error(`${cause}; a header with "from" and "to" says which they are`, rows.sample[0].line);
}
