// Tells the columns of numbers in a table from its index, labels and remarks.
import { isIndexName, isTimeName, spatialRank } from './column-names.js';
import { quote } from '../reading/messages.js';
import { type Table, columnOf, numbersOf } from './table.js';
import { isCounter, isDigits, isValue } from './values.js';

export interface NumericColumns {
  numbers: number[];
  labels?: number;
}

/** Fewer whole times than this, counting up or just all different, may well have been typed by hand. */
const FEWEST_ROWS = { counting: 4, different: 8 };

export const countsRows = (table: Table, column: number): boolean =>
  table.rows.sample.length >= FEWEST_ROWS.counting && isCounter(numbersOf(table, column).map(String));

/** Whether the first of these columns holds row numbers beside fractions. No name says which is the time. */
function startsWithIndex(table: Table, [column, ...others]: number[]): boolean {
  const { header, rows } = table;
  const first = numbersOf(table, column);
  if (others.length < 2 || first.length < 2 || new Set(first).size < first.length) return false;
  if (!first.every((value) => Number.isInteger(value) && value >= 0)) return false;
  const counts = countsRows(table, column);
  const many = first.length >= FEWEST_ROWS.different;
  const dense = !rows.complete || first.every((value) => value <= first.length);
  const spelledWhole = !header && columnOf(table, column).every(isDigits);
  if (!many && !spelledWhole && !(dense && first.length >= FEWEST_ROWS.counting)) return false;
  if (!counts && rows.sample.every(({ cells }) => others.some((other) => /^-?\d+$/.test(cells[other] ?? ''))))
    return false;
  if ((counts || (dense && many)) && !header?.cells.some((name) => spatialRank(name) >= 0)) return true;
  throw table.reading.error(
    `column ${column + 1} may be the time or an index; name the columns in a header, such as t,x,y or id,t,x`,
    rows.sample[0].line,
  );
}

export function findNumericColumns(table: Table): NumericColumns {
  const columns = byNames(table);
  const { numbers } = columns;
  const names = table.header?.cells ?? [];
  const isUnknown = (column: number) =>
    !isTimeName(names[column] ?? '') && spatialRank(names[column] ?? '') < 0;
  const index = names.some(isTimeName)
    ? numbers.find(
        (column) =>
          numbers.length > 2 && isUnknown(column) && isCounter(numbersOf(table, column).map(String)),
      )
    : numbers.slice(0, 1).find((column) => isUnknown(column) && startsWithIndex(table, numbers));
  if (index === undefined) return columns;
  table.reading.note(`column ${index + 1} numbers the rows, and was taken for an index`);
  return { numbers: numbers.filter((column) => column !== index), labels: index };
}

function byNames(table: Table): NumericColumns {
  const names = table.header?.cells;
  const all = Array.from({ length: names?.length ?? table.width }, (_, column) => column);
  if (!names)
    return columnOf(table, 0).some(isValue) ? { numbers: all } : { numbers: all.slice(1), labels: 0 };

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
