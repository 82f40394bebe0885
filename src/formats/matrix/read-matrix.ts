// Square matrices of 0 and 1, of relations or of links, in any labelling.
import { isIndexName } from '../table/column-names.js';
import { readLabel } from '../table/labels.js';
import { count, quote } from '../reading/messages.js';
import type { Contents, ReadOptions } from '../reading/read-options.js';
import { forEachPaced } from '../../support/pace.js';
import { type Table, cellError, checkWidth, columnOf } from '../table/table.js';
import { isCounter, isValue, parseBit } from '../table/values.js';
import { BitMatrix } from './bit-matrix.js';

function hasLabelColumn(table: Table): boolean {
  const { header, width, rows, declared } = table;
  if (declared) return Boolean(declared.labelled);
  if (header && isIndexName(header.cells[0]) && header.cells.length === width) return true;
  const first = columnOf(table, 0);
  if (rows.complete && width !== first.length + 1) return false;
  return !first.some(isValue) || (first.length > 2 && isCounter(first));
}

/** The rows' labels, or else the columns'. Both must list the elements in the same order. */
function labelsOf(table: Table, labels: string[], lines: number[]): string[] | undefined {
  const { header, reading, width } = table;
  const cells = header?.cells.length === width ? header.cells.slice(width - lines.length) : undefined;
  const names = cells?.map((name) => readLabel(table, name, header!.line));
  if (labels.length === 0) return new Set(names).size === lines.length ? names : undefined;
  reading.columns = 'labels in column 1';
  const known = new Set(names);
  const differs = labels.findIndex((label, k) => label !== names?.[k]);
  if (differs < 0 || !labels.every((label) => known.has(label))) return labels;
  const cause = `the row is ${quote(labels[differs])} but its column is ${quote(names![differs])}`;
  throw reading.error(`${cause}; sort both alike`, lines[differs]);
}

export async function readMatrix(table: Table, options: ReadOptions): Promise<Contents> {
  const { reading, declared, rows } = table;
  const { matrix = declared?.matrix } = options;
  if (declared?.matrix && matrix !== declared.matrix)
    throw reading.error(`the file records that it is a ${declared.matrix} matrix, not a ${matrix} one`);
  const skip = hasLabelColumn(table) ? 1 : 0;
  const n = Math.max(table.width - skip, 0);
  const notSquare = (height: string, line?: number) =>
    reading.error(`a matrix must be square, but this has ${count(n, 'column')} and ${height}`, line);
  if (rows.complete && rows.sample.length !== n) {
    for (const row of rows.sample) checkWidth(table, row);
    throw notSquare(count(rows.sample.length, 'row'), (rows.sample.at(n) ?? rows.sample.at(-1))?.line);
  }
  const [bits, lines, labels] = [new BitMatrix(n, reading), [] as number[], [] as string[]];
  await forEachPaced(rows.all, table.signal, (row) => {
    const i = lines.push(row.line) - 1;
    if (i === n) throw notSquare('more rows', row.line);
    checkWidth({ ...table, header: undefined }, row);
    if (skip) labels.push(readLabel(table, row.cells[0], row.line));
    for (let j = 0; j < n; j++) {
      const bit = parseBit(row.cells[j + skip], table.mark);
      if (Number.isNaN(bit)) throw cellError(table, row, j + skip, `0 or 1 (column ${j + skip + 1})`);
      if (bit === 1) bits.set(i, j);
    }
    return n;
  });
  if (lines.length < n) throw notSquare(count(lines.length, 'row'), lines.at(-1));
  return { labels: labelsOf(table, labels, lines), source: bits.close({ ...options, matrix }, lines) };
}
