// Matrix Market: a banner, a line of sizes, and then the entries that are not 0 or all of them, column by column.
import { forEachPaced } from '../../support/pace.js';
import { readArrays } from './read-arrays.js';
import { GrowingArray } from '../reading/growing-array.js';
import { count, quote, type Reading } from '../reading/messages.js';
import type { Found, ReadOptions } from '../reading/read-options.js';
import { splitRows, type Row } from '../table/cells.js';
import type { Lines } from '../table/open-table.js';
import { parseNumber } from '../table/values.js';
import { squareMatrix } from '../matrix/bit-matrix.js';

const BANNER =
  /^%%MatrixMarket\s+matrix\s+(coordinate|array)\s+(real|(?:unsigned-)?integer|pattern)\s+(\S+)/i;

export async function readMatrixMarket(lines: Lines, reading: Reading, options: ReadOptions): Promise<Found> {
  reading.containers.push('Matrix Market');
  const banner = lines.sample.map(({ text }) => BANNER.exec(text.trim())).find(Boolean);
  if (!banner) throw reading.error('only a real, integer or pattern matrix is read from Matrix Market');
  const [layout, field, symmetry] = banner.slice(1).map((word) => word.toLowerCase());
  const sparse = layout === 'coordinate';
  const numbersIn = ({ line, cells }: Row, width: number) => {
    const values = cells.map((cell) => parseNumber(cell));
    if (values.length === width && values.every(Number.isFinite)) return values;
    throw reading.error(`${quote(cells.join(' '))} should be ${count(width, 'number')}`, line);
  };
  const rows = splitRows(lines.all, ' ', reading);
  const top = rows.next();
  if (top.done) throw reading.error('the file holds no data');
  const [height, width, entries = height * width] = numbersIn(top.value, sparse ? 3 : 2);
  const symmetric = (line?: number) => reading.error(`a ${quote(symmetry)} matrix gives no order`, line);
  if (!sparse && symmetry !== 'general') throw symmetric();

  const matrix = sparse ? squareMatrix([height, width], reading, options) : undefined;
  const values = new GrowingArray(Float64Array);
  let found = 0;
  await forEachPaced(rows, options.signal, (row) => {
    const [i, j, value = 1] = numbersIn(row, !sparse ? 1 : field === 'pattern' ? 2 : 3);
    if (++found > entries)
      throw reading.error(`there are more entries than the ${entries} announced`, row.line);
    if (symmetry !== 'general' && i !== j) throw symmetric(row.line);
    if (matrix) matrix.enter(i - 1, j - 1, value, row.line);
    else values.push(i);
    return 3;
  });
  if (found !== entries)
    throw reading.error(`${entries} entries are announced, but ${found} follow; the file may be cut short`);
  if (matrix) return { source: matrix.close(options), format: 'matrix' };
  const array = { name: '', shape: [height, width], values: values.view(), real: field === 'real' };
  return readArrays({ arrays: [{ ...array, byColumn: true }] }, reading, options);
}
