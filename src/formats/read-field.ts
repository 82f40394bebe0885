// Reads a field from a file of its own: a number for each element of a set.
import { containerOf } from './arrays/containers.js';
import { tableOfArrays } from './arrays/read-arrays.js';
import { readContainer } from './arrays/read-container.js';
import { ByteSource } from './reading/byte-source.js';
import { Reading, count, quote } from './reading/messages.js';
import type { ReadResult } from './reading/read-options.js';
import { isIndexName } from './table/column-names.js';
import { columnNamed } from './table/field-column.js';
import { readLabel } from './table/labels.js';
import { openLines, tableOf } from './table/open-table.js';
import { checkWidth, numberAt, type Table } from './table/table.js';

type Elements = Pick<ReadResult, 'n' | 'labels' | 'format'>;
interface Entry {
  value: number;
  label?: string;
  line: number;
}

/** The column that names the elements: one that its header calls so, or the first of two without a header. */
function labelColumn({ header, width }: Table): number {
  if (width === 1) return -1;
  if (!header) return width === 2 ? 0 : -1;
  // Beside pandas' unnamed index, a named column says more.
  return header.cells.findLastIndex((name, column) => isIndexName(name) && (column === 0 || name !== ''));
}

function entriesOf(table: Table, name?: string): Entry[] {
  const { width, reading, rows } = table;
  if (rows.sample.length === 0) throw reading.error('the file holds no data');
  const labels = labelColumn(table);
  if (name === undefined && width > (labels < 0 ? 1 : 2))
    throw reading.error(`the table has ${width} columns; say with --field which holds the values`);
  const column = name === undefined ? Number(labels === 0) : columnNamed(table, name);
  return Array.from(rows.all, (row) => {
    checkWidth(table, row, Math.max(column, labels) + 1);
    const label = labels < 0 || labels === column ? undefined : readLabel(table, row.cells[labels], row.line);
    return { value: numberAt(table, row, column), label, line: row.line };
  });
}

function byElement(entries: Entry[], { n, labels, format }: Elements, reading: Reading): Float64Array {
  if (entries.length !== n)
    throw reading.error(`it has ${count(entries.length, 'value')}, and the set has ${count(n, 'element')}`);
  if (entries[0]?.label === undefined) {
    // Rows give points and matrices an order, and numbers give one to the ends of edges.
    const isOrdered =
      format === 'points' ||
      format === 'matrix' ||
      (labels ?? []).every((label, k, all) => Number(label) > Number(all[k - 1] ?? -1));
    reading.note('no column is named label, so the values go to the elements in their order');
    if (isOrdered) return Float64Array.from(entries, ({ value }) => value);
    throw reading.error(
      "the set's elements have labels and no order; put the labels in a column named label",
    );
  }
  const elements = new Map(entries.map((_, element) => [labels?.[element] ?? String(element), element]));
  const field = new Float64Array(n).fill(NaN);
  for (const { label = '', value, line } of entries) {
    const element = elements.get(label) ?? elements.get(label.replace(/^'/, ''));
    if (element === undefined) throw reading.error(`the set has no element ${quote(label)}`, line);
    if (!Number.isNaN(field[element])) throw reading.error(`a second value for ${quote(label)}`, line);
    field[element] = value;
  }
  return field;
}

/** `name` chooses a column or an array. */
export async function readField(
  path: string,
  name: string | undefined,
  set: Elements,
): Promise<{ field: Float64Array; notes: string[] }> {
  const reading = new Reading(path);
  const bytes = new ByteSource(reading);
  try {
    const container = containerOf(bytes);
    const choice = { datasets: name === undefined ? undefined : [name], flag: '--field' } as const;
    const stored = container && (await readContainer(container, bytes, reading, choice));
    if (stored?.arrays.some(({ shape }) => shape[1] > 1))
      throw reading.error('a field is one array of one dimension');
    const table = stored ? tableOfArrays(stored, reading) : tableOf(openLines(bytes, reading), reading);
    const entries = entriesOf(table, stored && !stored.isTable ? undefined : name);
    return { field: byElement(entries, set, reading), notes: reading.notes };
  } finally {
    bytes.close();
  }
}
