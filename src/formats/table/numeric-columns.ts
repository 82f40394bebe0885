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
export const FEWEST_ROWS = { counting: 4, different: 8 };

/** The column that only numbers the rows, though no name says so. A doubt about it is an error or a note. */
function unnamedIndex(table: Table, numbers: number[], dim?: number, named?: boolean): number | undefined {
  const { header, reading, rows } = table;
  const names = header?.cells ?? [];
  const isUnknown = (k: number) => !isTimeName(names[k] ?? '') && spatialRank(names[k] ?? '') < 0;
  const counts = (k: number) => isUnknown(k) && isCounter(numbersOf(table, k).map(String));
  const hasFractions = (k: number) => numbersOf(table, k).some((value) => value % 1 !== 0);
  const [[first, ...others], width, height] = [numbers, numbers.length, rows.sample.length];
  if (width === dim) return undefined;
  if (names.some(isTimeName)) return width > 2 ? numbers.find(counts) : undefined;

  const values = numbersOf(table, first).filter((value) => value >= 0 && value % 1 === 0);
  const isFirst = isUnknown(first) && height > 1 && new Set(values).size === height;
  const column = isFirst ? first : others.slice(-1).find(counts);
  if (column === undefined || width - 1 === dim) return column;
  const isLong = height >= FEWEST_ROWS.counting;
  const isLattice = rows.sample.every(({ cells }) => others.some((k) => /^-?\d+$/.test(cells[k] ?? '')));
  const isDense = !rows.complete || values.every((value) => value <= height);
  const isIndex = (isLong && counts(first)) || (height >= FEWEST_ROWS.different && isDense && !isLattice);
  if (isFirst && width > 2 && isIndex && others.every(isUnknown)) return first;

  const doubt = `column ${column + 1} may be ${isFirst ? 'the time' : 'a coordinate'} or an index`;
  const advice = width > 2 ? `; a header such as t,x,y or id,t,x says which, as does --dim` : '';
  const isGrave = isFirst
    ? !header && !isLattice && columnOf(table, first).every(isDigits)
    : !named && isLong && numbers.slice(0, -1).every(hasFractions);
  if (width > 2 && isGrave) throw reading.error(doubt + advice, rows.sample[0].line);
  if (isLong) reading.note(`${doubt}, and was taken for the former${advice}`);
  return undefined;
}

/** `named`: the user said that these are points. */
export function findNumericColumns(table: Table, dim?: number, named?: boolean): NumericColumns {
  const columns = byNames(table);
  const index = unnamedIndex(table, columns.numbers, dim, named);
  if (index === undefined) return columns;
  table.reading.note(
    `column ${index + 1} numbers the rows, and was taken for an index; --dim can say otherwise`,
  );
  return { numbers: columns.numbers.filter((column) => column !== index), labels: index };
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
