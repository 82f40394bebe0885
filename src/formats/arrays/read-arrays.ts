// Sets arrays side by side as a table, so that they are recognised and checked just as text is.
import { squareMatrix } from '../matrix/bit-matrix.js';
import { readTable } from '../read-table.js';
import { listOf, quote, type Reading } from '../reading/messages.js';
import type { Found, ReadOptions } from '../reading/read-options.js';
import type { Row } from '../table/cells.js';
import { isAngleName, isConformalTimeName, isForeignCoordinate } from '../table/column-names.js';
import { sampleRows } from '../table/open-table.js';
import type { Table } from '../table/table.js';
import { OPAQUE } from '../table/values.js';
import { baseName, namesSuffice, sizeOfShape, type Arrays, type NamedArray } from './named-array.js';

/** A row of so many texts still fits in the heap, and no matrix within the limit on bytes is wider. */
const MAX_WIDTH = 1 << 16;

/** The shortest digits that give the value back. */
function cellOf(value: unknown, real?: boolean): string {
  if (value === 0 || value === 1) return real ? (value ? '1.0' : '0.0') : value ? '1' : '0';
  if (typeof value === 'number') return real && Number.isSafeInteger(value) ? `${value}.0` : String(value);
  if (typeof value === 'object') return value === null ? '' : OPAQUE;
  return String((value as string | bigint | boolean | undefined) ?? '');
}

function* rowsOf(arrays: NamedArray[], height: number): Generator<Row> {
  for (let i = 0; i < height; i++) {
    const cells: string[] = [];
    for (const { values, shape, byColumn, real } of arrays) {
      const width = shape[1] ?? 1;
      for (let j = 0; j < width; j++)
        cells.push(cellOf(values[byColumn ? j * height + i : i * width + j], real));
    }
    yield { line: i + 1, cells };
  }
}

const widthOf = (arrays: NamedArray[]) => arrays.reduce((sum, { shape }) => sum + (shape[1] ?? 1), 0);

/** As scipy.sparse.save_npz stores it. */
function readSparse(arrays: NamedArray[], reading: Reading, options: ReadOptions): Found {
  const part = (name: string) => arrays.find((array) => array.name === name)?.values ?? [];
  const [layout, data, starts, indices] = [part('format')[0], part('data'), part('indptr'), part('indices')];
  const matrix = squareMatrix(Array.from(part('shape'), Number), reading, options);
  if (!['coo', 'csr', 'csc'].includes(String(layout)))
    throw reading.error('of sparse matrices only CSR, CSC and COO are read; save it after .tocsr()');
  const [rows, columns] = [part('row'), part('col')];
  for (let k = 0, major = 0; k < Math.max(data.length, rows.length, indices.length); k++) {
    while (Number(starts[major + 1]) <= k) major++;
    const [i, j] = layout === 'coo' ? [rows[k], columns[k]] : [major, indices[k]];
    matrix.enter(Number(layout === 'csc' ? j : i), Number(layout === 'csc' ? i : j), Number(data[k]));
  }
  reading.containers.push('a sparse array');
  reading.unit = 'row';
  return { source: matrix.close(options), format: 'matrix' };
}

/** Throws unless the arrays can stand side by side. */
export function tableOfArrays({ arrays, isTable, ignored = [] }: Arrays, reading: Reading): Table {
  reading.unit = 'row';
  const [height] = arrays[0].shape;
  for (const { name, shape, values } of arrays) {
    const what = `the array ${name && `${quote(name)} `}of shape (${shape.join(', ')})`;
    if (shape.length !== 1 && shape.length !== 2)
      throw reading.error(`${what} is no list and no table; save one set`);
    if (values.length !== sizeOfShape(shape))
      throw reading.error(`${what} has ${values.length} values; the file is damaged`);
    if (shape[0] !== height)
      throw reading.error(`${what} lacks the ${height} rows of ${quote(arrays[0].name)}`);
    if (values.length === 0) throw reading.error('the file holds no data');
    if (shape[1] > MAX_WIDTH) throw reading.error(`${what} has over ${MAX_WIDTH} columns; transpose it`);
  }
  const units = [...new Set(arrays.flatMap(({ unit }) => unit || []))];
  if (units.some((unit) => /^deg/i.test(unit)))
    throw reading.error('the attribute "units" says degrees; save the angles in radians');
  if (units.length > 1) reading.note(`the units ${listOf(units)} were not converted: light has the speed 1`);
  if (ignored.length > 0) reading.note(`ignored ${listOf(ignored.map(([name]) => name))}`);
  const preamble = ignored.map(([name, value]) => ({ line: 0, cells: [`${baseName(name)} =`, value] }));
  const [width, names] = [widthOf(arrays), arrays.map(({ name }) => (isTable ? name : baseName(name)))];
  // Of chosen arrays the order counts, unless their names say more.
  const telling = (name: string) =>
    isAngleName(name) || isConformalTimeName(name) || isForeignCoordinate(name);
  const headed = isTable || namesSuffice(names) || (width > 1 && names.some(telling));
  const header = headed && width === arrays.length ? { line: 0, cells: names } : undefined;
  const rows = sampleRows(rowsOf(arrays, height));
  return { reading, header, preamble, rows, width, mark: '.', typed: true };
}

export async function readArrays(all: Arrays, reading: Reading, options: ReadOptions): Promise<Found> {
  const { arrays } = all;
  if (arrays.some(({ name, shape }) => name === 'format' && shape.length === 0))
    return readSparse(arrays, reading, options);
  const table = { ...tableOfArrays(all, reading), signal: options.signal };
  // Without a header, a field's array is known by its place.
  const named = arrays.findIndex(({ name }) => name === options.field);
  const field = named < 0 || table.header ? options.field : String(widthOf(arrays.slice(0, named + 1)));
  const found = await readTable(table, { ...options, field });
  const used = listOf(arrays.map(({ name }) => name));
  if (!table.header && arrays[0].name)
    reading.columns = reading.columns ? `${reading.columns} of ${used}` : `the array ${used}`;
  return found;
}
