// Tells the columns of numbers in a table from its index, labels and remarks.
import { isIndexName, isTimeName, spatialRank } from './column-names.js';
import { quote } from '../reading/messages.js';
import { type Table, columnOf } from './table.js';
import { isDigits, isValue } from './values.js';

export interface NumericColumns {
  numbers: number[];
  labels?: number;
}

/** Fewer whole times than this, all different, may well have been typed by hand. */
const FEWEST_ROWS_OF_AN_INDEX = 8;

/** Without a header: distinct whole numbers beside columns of fractions. */
function startsWithIndex(table: Table): boolean {
  const { sample, complete } = table.rows;
  const first = columnOf(table, 0);
  if (!first.some(isValue)) return true;
  if (table.width < 3 || first.length < 2 || !first.every(isDigits) || new Set(first).size < first.length)
    return false;
  if (sample.every(({ cells }) => cells.some((cell, column) => column > 0 && /^-?\d+$/.test(cell))))
    return false;
  const dense = !complete || first.every((cell) => Number(cell) <= first.length);
  if (!dense || first.length < FEWEST_ROWS_OF_AN_INDEX) {
    throw table.reading.error(
      'column 1 may be the time or an index; add a header, such as t,x,y or id,t,x',
      sample[0].line,
    );
  }
  table.reading.note('column 1 numbers the rows, and was taken for an index');
  return true;
}

export function findNumericColumns(table: Table): NumericColumns {
  const names = table.header?.cells;
  const all = Array.from({ length: names?.length ?? table.width }, (_, column) => column);
  if (!names) return startsWithIndex(table) ? { numbers: all.slice(1), labels: 0 } : { numbers: all };

  const indices = all.filter(
    (column) => isIndexName(names[column]) && (column === 0 || names[column] !== ''),
  );
  const remarks = all.filter((column) => {
    const name = names[column];
    if (indices.includes(column) || isTimeName(name) || spatialRank(name) >= 0) return false;
    return !columnOf(table, column).some(isValue);
  });
  for (const column of remarks)
    table.reading.note(`ignored the column ${quote(names[column])}, which holds no numbers`);
  return {
    numbers: all.filter((column) => !indices.includes(column) && !remarks.includes(column)),
    labels: indices.at(-1),
  };
}
