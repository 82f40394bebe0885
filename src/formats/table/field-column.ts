// A column of a table that holds a field: one number for each element, which is no part of the set.
import { GrowingArray } from '../reading/growing-array.js';
import { listOf, quote } from '../reading/messages.js';
import type { Row } from './cells.js';
import { checkWidth, numberAt, type Table } from './table.js';

/** By its name in the header, or else by its number from 1. */
export function columnNamed({ header, width, reading }: Table, name: string): number {
  const names = header?.cells ?? [];
  const spelling = (text: string) => (names.includes(name) ? text : text.toLowerCase());
  const matches = [...names.keys()].filter((column) => spelling(names[column]) === spelling(name));
  if (width === 0) throw reading.error('the file holds no data');
  if (matches.length > 1) throw reading.error(`two columns are named ${quote(name)}`, header?.line);
  if (matches.length === 1) return matches[0];
  if (/^[1-9]\d*$/.test(name) && Number(name) <= width) return Number(name) - 1;
  const choices = header ? `its columns are ${listOf(names)}` : `give a number from 1 to ${width}`;
  throw reading.error(`the table has no column ${quote(name)} for the field; ${choices}`);
}

/** The table without that column. Its values collect as the rows are read. */
export function withoutField(table: Table, name: string): [Table, GrowingArray<Float64Array>] {
  const column = columnNamed(table, name);
  const values = new GrowingArray(Float64Array);
  const without = (row: Row): Row => ({ ...row, cells: row.cells.toSpliced(column, 1) });
  function* all() {
    for (const row of table.rows.all) {
      checkWidth(table, row, column + 1);
      values.push(numberAt(table, row, column));
      yield without(row);
    }
  }
  const rows = { ...table.rows, sample: table.rows.sample.map(without), all: all() };
  const header = table.header && without(table.header);
  return [{ ...table, header, rows, width: table.width - 1, skim: undefined }, values];
}
