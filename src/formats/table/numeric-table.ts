// Reads any table of numbers, such as a scale factor's.
import { ByteSource } from '../reading/byte-source.js';
import { Reading } from '../reading/messages.js';
import { findNumericColumns } from './numeric-columns.js';
import { checkWidth, numberAt } from './table.js';
import { refuseZeroOne } from './layout.js';
import { openLines, tableOf } from './open-table.js';

export interface NumericTable {
  header?: string[];
  /** Finite numbers, without index and text columns. */
  rows: number[][];
  /** The line of each row in the file. */
  lines: number[];
}

const MAX_VALUES = 1 << 23;

export function readNumericTable(path: string): NumericTable {
  const reading = new Reading(path);
  const file = new ByteSource(reading);
  try {
    const table = tableOf(openLines(file, reading), reading);
    if (table.rows.sample.length === 0) throw reading.error('the file holds no data');
    // A row (0, 1) is far likelier here than among sprinkled points.
    if (table.header?.cells.join() === '0,1') refuseZeroOne(table.header, reading);
    const { numbers } = findNumericColumns(table, { format: 'points' });
    if (numbers.length === 0) throw reading.error('the file holds no numbers');
    const result: NumericTable = { rows: [], lines: [] };
    for (const row of table.rows.all) {
      checkWidth(table, row, numbers.at(-1)! + 1);
      result.rows.push(numbers.map((column) => numberAt(table, row, column)));
      if (result.lines.push(row.line) * numbers.length > MAX_VALUES) {
        throw reading.error(`a table may have at most ${MAX_VALUES} values`, row.line);
      }
    }
    const names = table.header?.cells;
    return names ? { header: numbers.map((column) => names[column]), ...result } : result;
  } finally {
    file.close();
  }
}
