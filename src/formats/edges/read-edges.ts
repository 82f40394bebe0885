// Edge lists: links, all relations or anything between, with any labels.
import { assertSetFits } from '../../causal-set/basics/footprint.js';
import { forEachPaced } from '../../support/pace.js';
import type { Contents, ReadOptions } from '../reading/read-options.js';
import type { Row } from '../table/cells.js';
import { readLabel } from '../table/labels.js';
import { type Table, cellError, checkWidth, useColumns } from '../table/table.js';
import { OPAQUE, isDigits, parseBit, parseNumber } from '../table/values.js';
import { findEdgeColumns } from './columns.js';
import { checkDoubts } from './doubts.js';
import { EdgeList } from './edge-list.js';

/** Where every label is a whole number, 7.0 and 7.000e+00 are the label 7. */
function spellsWholeNumbers(table: Table, columns: number[]): boolean {
  const cells = table.rows.sample.flatMap((row) => columns.map((column) => row.cells[column] ?? ''));
  const whole = cells.filter((cell) => Number.isSafeInteger(parseNumber(cell, table.mark)));
  return !table.declared?.labelled && whole.length >= 0.75 * cells.length;
}

async function collectEdges(table: Table): Promise<EdgeList> {
  const { from, to, weights } = findEdgeColumns(table);
  useColumns(table, [from, to]);
  const numeric = spellsWholeNumbers(table, [from, to]);
  const list = new EdgeList(table.reading);
  const weightless = (line: number) =>
    table.reading.error('a weight of 0 may mean that there is no edge; list related pairs only', line);

  const positionAt = (row: Row, column: number): number => {
    let label = row.cells[column];
    if (label === '' || label === OPAQUE) throw cellError(table, row, column, 'a label');
    if (!isDigits(label)) {
      const value = numeric ? parseNumber(label, table.mark) : NaN;
      label = Number.isSafeInteger(value) ? String(value) : readLabel(table, label, row.line);
    }
    return list.positionOf(label, row.line);
  };
  const addNumbers = (values: Int32Array, line: number) => {
    for (const column of weights) if (values[column] === 0) throw weightless(line);
    list.add(list.positionOfNumber(values[from], line), list.positionOfNumber(values[to], line), line);
  };
  await forEachPaced(table.rows.all, table.signal, (row) => {
    checkWidth(table, row, Math.max(from, to) + 1);
    if (weights.some((column) => parseBit(row.cells[column] ?? '', table.mark) === 0))
      throw weightless(row.line);
    list.add(positionAt(row, from), positionAt(row, to), row.line);
    return 2 + (table.skim?.(row, addNumbers) ?? 0);
  });
  return list;
}

export async function readEdges(table: Table, { n, format }: ReadOptions): Promise<Contents> {
  const { declared } = table;
  const size = n ?? declared?.n;
  if (size !== undefined) assertSetFits(size);
  const list = await collectEdges(table);
  if (!declared) checkDoubts(table, list, format === 'edges');
  if (size === undefined) list.noteGaps();
  return list.close(n, declared);
}
