// Square matrices of 0 and 1, of relations or of links, in any labelling.
import { CausalSet, CycleError } from '../../causal-set/causal-set.js';
import { matrixWords, requireArray } from '../../causal-set/basics/footprint.js';
import { isIndexName } from '../table/column-names.js';
import { readLabel } from '../table/labels.js';
import { count, quote } from '../reading/messages.js';
import type { MatrixDirection } from '../reading/names.js';
import { forEachPaced } from '../../support/pace.js';
import { type Table, cellError, checkWidth, columnOf } from '../table/table.js';
import { isCounter, isValue, parseBit } from '../table/values.js';

interface Matrix {
  n: number;
  /** As `CausalSet.fromBitRows` takes them, without the diagonal. */
  bits: Uint32Array;
  /** The numbers of ones above and below the diagonal. */
  above: number;
  below: number;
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
  const words = Math.ceil(n / 32);
  // With room for a transposed copy and for the set itself.
  requireArray(n * words, `a matrix of ${n} columns`, 8 * matrixWords(n));
  const matrix: Matrix = {
    n,
    bits: new Uint32Array(n * words),
    above: 0,
    below: 0,
    lines: [],
    labels: skip ? [] : undefined,
  };
  const diagonal: number[] = [];

  await forEachPaced(rows.all, table.signal, (row) => {
    const i = matrix.lines.push(row.line) - 1;
    if (i === n) throw notSquare('more rows', row.line);
    checkWidth({ ...table, header: undefined }, row);
    matrix.labels?.push(readLabel(table, row.cells[0], row.line));
    for (let j = 0; j < n; j++) {
      const bit = parseBit(row.cells[j + skip], table.mark);
      if (Number.isNaN(bit)) throw cellError(table, row, j + skip, `0 or 1 (column ${j + skip + 1})`);
      if (i === j) diagonal.push(bit);
      if (i === j || bit === 0) continue;
      matrix.bits[i * words + (j >>> 5)] |= 1 << j;
      if (j > i) matrix.above++;
      else matrix.below++;
    }
    return n;
  });
  if (matrix.lines.length < n) throw notSquare(count(matrix.lines.length, 'row'), matrix.lines.at(-1));
  // A diagonal of ones is the reflexive convention; a stray one is an error.
  if (diagonal.includes(0) && diagonal.includes(1)) {
    throw reading.error(
      'a cycle: a 1 on the diagonal, where other rows have 0',
      matrix.lines[diagonal.indexOf(1)],
    );
  }
  return matrix;
}

function transposed({ n, bits }: Matrix): Uint32Array {
  const words = Math.ceil(n / 32);
  const result = new Uint32Array(bits.length);
  for (let at = 0; at < bits.length; at++) {
    const i = Math.floor(at / words);
    for (let rest = bits[at]; rest !== 0; rest &= rest - 1) {
      const j = 32 * (at % words) + 31 - Math.clz32(rest & -rest);
      result[j * words + (i >>> 5)] |= 1 << i;
    }
  }
  return result;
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

/** Without `direction`, a triangular matrix is taken to list its elements from past to future. */
export async function readMatrix(
  table: Table,
  direction: MatrixDirection | undefined,
  allowDual: boolean,
): Promise<{ source: CausalSet; labels?: string[] }> {
  const { reading, declared } = table;
  if (direction && declared?.matrix && direction !== declared.matrix) {
    throw reading.error(`the file records that it is a ${declared.matrix} matrix, not a ${direction} one`);
  }
  const matrix = await collectMatrix(table);
  const { n, above, below, lines } = matrix;
  const labels = labelsOf(table, matrix);
  const known = direction ?? declared?.matrix;
  const past = known ? known === 'past' : above === 0;
  let source: CausalSet;
  try {
    source = CausalSet.fromBitRows(n, past ? transposed(matrix) : matrix.bits);
  } catch (error) {
    if (!(error instanceof CycleError)) throw error;
    const [row, column] = past ? [error.to, error.from] : [error.from, error.to];
    throw reading.error(`a cycle, through the 1 in row ${row + 1} and column ${column + 1}`, lines[row]);
  }
  if (!known && !allowDual && above + below > 0) {
    const advice =
      'give --matrix future if a row marks the later elements, or --matrix past if the earlier ones';
    if (above > 0 && below > 0)
      throw reading.error(`the matrix is not triangular, so time may run either way; ${advice}`);
    reading.note(
      `read as a ${past ? 'past' : 'future'} matrix, with the earliest element first; --matrix sets the direction`,
    );
  }
  const added = source.relationCount() - above - below;
  if (added > 0)
    reading.note(`the matrix is not transitive: its closure has ${count(added, 'more relation')}`);
  return { source, labels };
}
