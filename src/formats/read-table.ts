// From a table to a causal set.
import type { CountSource } from '../causal-set/count.js';
import { detectFormat } from './detect.js';
import { recordedIn } from './reading/declaration.js';
import { count, quote } from './reading/messages.js';
import { TABLE_FORMATS, type TableFormat } from './reading/names.js';
import { readEdges } from './edges/read-edges.js';
import { readMatrix } from './matrix/read-matrix.js';
import type { Found, ReadOptions } from './reading/read-options.js';
import { readPermutation } from './permutation/read-permutation.js';
import { readPoints } from './points/read-points.js';
import { sizeOf } from '../causal-set/source.js';
import { withoutField } from './table/field-column.js';
import type { Table } from './table/table.js';

async function readAs(
  format: TableFormat,
  table: Table,
  options: ReadOptions,
): Promise<{ source: CountSource; labels?: string[] }> {
  const named = options.format === format;
  switch (format) {
    case 'points':
      return readPoints(table, options.geometry, named);
    case 'edges':
      return readEdges(table, options.n, named);
    case 'matrix':
      return readMatrix(table, options);
    case 'permutation':
      return { source: { permutation: await readPermutation(table, named || options.n !== undefined) } };
  }
}

export const NO_FIELD =
  'only a table of points can hold a field; give one in a file of its own, with --field-file';

export async function readTable(whole: Table, options: ReadOptions): Promise<Found> {
  const [table, field] = options.field === undefined ? [whole] : withoutField(whole, options.field);
  const { reading, declared } = table;
  const named = TABLE_FORMATS.find((format) => format === options.format);
  if (options.format && !named)
    throw reading.error(`the file holds a table, and cannot be read as ${options.format}`);
  if (named && declared && named !== declared.content) {
    throw reading.error(`the file records that its format is ${declared.content}, not ${named}`);
  }
  // A list without edges is an antichain, if its size is known.
  if (table.rows.sample.length === 0 && !declared && !(named === 'edges' && options.n !== undefined)) {
    throw reading.error('the file holds no data');
  }
  const format = named ?? declared?.content ?? detectFormat(table, options.geometry !== undefined);
  if (field && format !== 'points') throw reading.error(NO_FIELD);
  const { source, labels } = await readAs(format, table, options);
  const n = sizeOf(source);
  if (declared && (format === 'edges' ? n < declared.n : n !== declared.n)) {
    throw reading.error(
      `the file records n=${declared.n}, not ${count(n, 'element')}; it may be cut short or edited`,
    );
  }
  const stated = table.preamble.find(({ cells }) => /^(?:size|n)\W+\d+$/i.test(cells.join(' ')));
  if (stated && !declared && Number(stated.cells.join(' ').replace(/\D+/, '')) !== n)
    reading.note(
      `${quote(stated.cells.join(' '))} does not agree with the ${count(n, 'element')} read`,
      stated.line,
    );
  return {
    source,
    format,
    labels: declared && !declared.labelled ? undefined : labels,
    ...(field && { field: field.view() }),
    ...recordedIn(declared),
  };
}
