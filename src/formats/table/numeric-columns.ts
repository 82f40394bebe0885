// Tells the columns of numbers in a table from its index, labels and remarks.
import { isIndexName, isTimeName, spatialRank } from './column-names.js';
import { quote } from '../reading/messages.js';
import type { ReadOptions } from '../reading/read-options.js';
import { type Table, columnOf, numbersOf } from './table.js';
import { isCounter, isDigits, isValue } from './values.js';

export interface NumericColumns {
  numbers: number[];
  labels?: number;
}

/** Fewer whole times than this, counting up or just all different, may well have been typed by hand. */
export const FEWEST_ROWS = { counting: 4, different: 8 };

/** The column that only numbers the rows, though no name says so. A doubt about it is an error or a note. */
function unnamedIndex(
  table: Table,
  numbers: number[],
  { dim, format, geometry }: ReadOptions,
): number | undefined {
  const { header, reading, rows } = table;
  const names = header?.cells ?? [];
  const isUnknown = (k: number) => !isTimeName(names[k] ?? '') && spatialRank(names[k] ?? '') < 0;
  const counts = (k: number) => isUnknown(k) && isCounter(numbersOf(table, k).map(String));
  const naturals = (k: number) => numbersOf(table, k).filter((value) => value >= 0 && value % 1 === 0);
  const [[first, ...others], width, height] = [numbers, numbers.length, rows.sample.length];
  const [values, namesTime, isUnnamed] = [naturals(first), names.some(isTimeName), others.every(isUnknown)];
  const isFirst = !namesTime && isUnknown(first) && height > 1 && new Set(values).size === height;
  const column = isFirst ? first : (namesTime ? numbers : others.slice(-1)).find(counts);
  if (column === undefined || width === dim || (namesTime && width <= 2)) return undefined;

  // Without flags, two whole columns in front are the t and x of a lattice.
  const isPair =
    !format && !geometry && isUnnamed && values.length + naturals(others[0]).length === 2 * height;
  if (width - 1 === dim || (namesTime && !isPair)) return column;
  const isLong = height >= FEWEST_ROWS.counting;
  const isLattice = rows.sample.every(({ cells }) => others.some((k) => /^-?\d+$/.test(cells[k] ?? '')));
  const isDense = !rows.complete || values.every((value) => value <= height);
  const isIndex = (isLong && counts(first)) || (height >= FEWEST_ROWS.different && isDense && !isLattice);
  const standsOut = !header && columnOf(table, column).every(isDigits) && !(isFirst && isLattice);
  const hasRival = !standsOut && width <= 4 && (isPair || (!format && others.some(counts)));
  if (isFirst && width > 2 && isIndex && isUnnamed && !hasRival) return first;

  const doubt = `column ${column + 1} may be ${isFirst ? 'the time' : 'a coordinate'} or an index`;
  const advice = width > 2 ? `; a header such as t,x,y or id,t,x says which, as does --dim` : '';
  // Numbers with many digits come from a program, which may spell its index 1.0.
  const isDrawn = (value: number) => value % 1 !== 0 && (standsOut || String(value).length > 6);
  const followsDrawn = numbers.slice(0, -1).every((k) => numbersOf(table, k).some(isDrawn));
  const isGrave = isFirst ? standsOut : !format && isLong && followsDrawn;
  if (width > 2 && isGrave) throw reading.error(doubt + advice, rows.sample[0].line);
  if (isLong || (width > 2 && (isFirst || namesTime)))
    reading.note(`${doubt}, and was taken for the former${advice}`);
  return undefined;
}

export function findNumericColumns(table: Table, options: ReadOptions): NumericColumns {
  const columns = byNames(table);
  const index = unnamedIndex(table, columns.numbers, options);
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
