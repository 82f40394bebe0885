// From a table to a causal set.
import { detectFormat } from './detect.js';
import { recordedIn } from './reading/declaration.js';
import { count, quote } from './reading/messages.js';
import { TABLE_FORMATS } from './reading/names.js';
import { readEdges } from './edges/read-edges.js';
import { readMatrix } from './matrix/read-matrix.js';
import type { Found, ReadOptions } from './reading/read-options.js';
import { readPermutation } from './permutation/read-permutation.js';
import { readPoints } from './points/read-points.js';
import { sizeOf } from '../causal-set/source.js';
import { withoutField } from './table/field-column.js';
import type { Table } from './table/table.js';

const READERS = { points: readPoints, edges: readEdges, matrix: readMatrix, permutation: readPermutation };
const SIZE_SETTING = /^(?:size|n|n(?:um)?_?(?:nodes|elements))\W+(\d+)$/i;

/** A title or a setting may give the number of elements, or list them. `ends`: the labels of an edge list. */
function checkStatedSize({ preamble, reading, typed }: Table, n: number, ends?: string[]): void {
  for (const { line, cells } of preamble) {
    const text = cells.join(' ');
    const items = text.split(/^[^:]*:\s*|\s*[,;]\s*/).filter(Boolean);
    const lists = ends?.every((label) => items.includes(label));
    const size = lists ? items.length : Number(SIZE_SETTING.exec(text)?.[1] ?? n);
    const cause = `${quote(text)} does not agree with the ${count(n, 'element')} read`;
    const advice = ends && size > n && `; give --n ${size} to include isolated elements, or else --n ${n}`;
    if (advice && (lists || typed)) throw reading.error(cause + advice, line);
    if (size !== n) reading.note(cause + (advice || ''), line);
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
  const { source, labels } = await READERS[format](table, options);
  const n = sizeOf(source);
  if (declared && (format === 'edges' ? n < declared.n : n !== declared.n))
    throw reading.error(`the file records n=${declared.n}, not ${count(n, 'element')}; is it cut short?`);
  if (!declared && options.n === undefined)
    checkStatedSize(table, n, format === 'edges' ? labels : undefined);
  const hasLabels = !declared || declared.labelled;
  const found = { source, format, labels: hasLabels ? labels : undefined, ...recordedIn(declared) };
  return field ? { ...found, field: field.view() } : found;
}
