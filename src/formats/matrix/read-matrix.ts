// Square matrices of 0 and 1, of relations or of links, in any labelling.
import type { CausalSet } from '../../causal-set/causal-set.js';
import { isIndexName } from '../table/column-names.js';
import { readLabel } from '../table/labels.js';
import { count, quote } from '../reading/messages.js';
import type { ReadOptions } from '../reading/read-options.js';
import { forEachPaced } from '../../support/pace.js';
import { type Table, cellError, checkWidth, columnOf } from '../table/table.js';
import { isCounter, isValue, parseBit } from '../table/values.js';
import { BitMatrix } from './bit-matrix.js';

interface Matrix {
  n: number;
  bits: BitMatrix;
  lines: number[];
  labels?: string[];
}

function hasLabelColumn(table: Table): boolean {
  const { header, width, rows, declared } = table;
  if (declared) return Boolean(declared.labelled);
  if (header && isIndexName(header.cells[0]) && header.cells.length === width) return true;
  const first = columnOf(table, 0);
  if (rows.complete && width !== first.length + 1) return false;
  return !first.some(isValue) || (first.length > 2 && isCounter(first));
}

async function collectMatrix(table: Table): Promise<Matrix> {
  const { reading, rows } = table;
  const skip = hasLabelColumn(table) ? 1 : 0;
  const n = Math.max(table.width - skip, 0);
  const notSquare = (height: string, line?: number) =>
    reading.error(`a matrix must be square, but this has ${count(n, 'column')} and ${height}`, line);
  if (rows.complete && rows.sample.length !== n) {
    for (const row of rows.sample) checkWidth(table, row);
    throw notSquare(count(rows.sample.length, 'row'), (rows.sample.at(n) ?? rows.sample.at(-1))?.line);
  }
  const matrix: Matrix = { n, bits: new BitMatrix(n, reading), lines: [], labels: skip ? [] : undefined };

  await forEachPaced(rows.all, table.signal, (row) => {
    const i = matrix.lines.push(row.line) - 1;
    if (i === n) throw notSquare('more rows', row.line);
    checkWidth({ ...table, header: undefined }, row);
    matrix.labels?.push(readLabel(table, row.cells[0], row.line));
    for (let j = 0; j < n; j++) {
      const bit = parseBit(row.cells[j + skip], table.mark);
      if (Number.isNaN(bit)) throw cellError(table, row, j + skip, `0 or 1 (column ${j + skip + 1})`);
      if (bit === 1) matrix.bits.set(i, j);
    }
    return n;
  });
  if (matrix.lines.length < n) throw notSquare(count(matrix.lines.length, 'row'), matrix.lines.at(-1));
  return matrix;
}

/** The rows' labels, or else the columns'. Both must list the elements in the same order. */
function labelsOf(table: Table, { n, labels, lines }: Matrix): string[] | undefined {
  const { header, reading } = table;
  if (!header || header.cells.length !== table.width) return labels;
  const names = header.cells.slice(table.width - n).map((name) => readLabel(table, name, header.line));
  if (!labels) return new Set(names).size === n ? names : undefined;
  const known = new Set(names);
  const differs = labels.findIndex((label, k) => label !== names[k]);
  if (differs < 0 || !labels.every((label) => known.has(label))) return labels;
  throw reading.error(
    `the row is ${quote(labels[differs])} but its column is ${quote(names[differs])}; sort both alike`,
    lines[differs],
  );
}

export async function readMatrix(
  table: Table,
  { matrix: direction, allowDual }: ReadOptions,
): Promise<{ source: CausalSet; labels?: string[] }> {
  const { reading, declared } = table;
  if (direction && declared?.matrix && direction !== declared.matrix) {
    throw reading.error(`the file records that it is a ${declared.matrix} matrix, not a ${direction} one`);
  }
  const matrix = await collectMatrix(table);
  if (matrix.labels) reading.columns = 'labels in column 1';
  const labels = labelsOf(table, matrix);
  return {
    source: matrix.bits.close({ matrix: direction ?? declared?.matrix, allowDual }, matrix.lines),
    labels,
  };
}
