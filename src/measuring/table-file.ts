// The table that `mcmc measure --out` writes: a row for each set, or for each element.
import { writeFileSync } from 'node:fs';
import { extname } from 'node:path';
import { omit } from 'es-toolkit/object';
import { checkNewFile, writeAtomically } from '../io/atomic-file.js';
import { FileFormat } from '../io/file-format.js';
import { escapeLabel } from '../formats/table/labels.js';
import { InputError } from '../support/errors.js';
import { VERSION } from '../support/version.js';
import type { MeasuredSet, MeasuredValue, Measures } from './results.js';

const MEASURES_FORMAT = new FileFormat();
const SEPARATORS = new Map([
  ['.csv', ','],
  ['.tsv', '\t'],
]);
const ROWS_AT_ONCE = 4096;
const CHAIN_NUMBERS = [
  'links',
  'interval',
  'proper_time',
  'proper_time_error',
  'proper_time_from_volume',
] as const;

type Cell = MeasuredValue | string;
export type Columns = Record<string, Cell[]>;

export function checkTablePath(path: string): void {
  if (![...SEPARATORS.keys(), '.arrow', '.feather'].includes(extname(path).toLowerCase()))
    throw new InputError(`out must end in .csv, .tsv or .arrow, and ${path} does not`);
  checkNewFile(path);
}

const keysOf = (sets: MeasuredSet[]) => ['n', 'sample', 'expected_n'].filter((key) => key in sets[0]);

export function setColumns({ sets, names }: Measures): Columns {
  const columns: Columns = {};
  for (const name of [...keysOf(sets), ...names]) columns[name] = sets.map((set) => set[name] as Cell);
  for (const key of 'longest_chain' in sets[0] ? CHAIN_NUMBERS : [])
    columns[key.startsWith('proper') ? key : `chain_${key}`] = sets.map(
      (set) => set.longest_chain?.[key] ?? null,
    );
  return columns;
}

export function elementColumns({ sets }: Measures): Columns {
  const columns: Columns = {};
  for (const key of sets.length > 1 ? keysOf(sets) : [])
    columns[key] = sets.flatMap((set) => new Array<Cell>(set.n).fill(set[key] as number));
  for (const name of Object.keys(sets[0].elements!))
    columns[name] = sets.flatMap((set): Cell[] => set.elements![name]);
  return columns;
}

async function writeText(path: string, columns: Columns, delimiter: string): Promise<void> {
  const { stringify } = await import('csv-stringify/sync');
  const all = Object.values(columns);
  const textOf = (cell: Cell) => (typeof cell === 'string' ? escapeLabel(cell) : cell);
  const write = (file: number) => {
    writeFileSync(file, stringify([Object.keys(columns)], { delimiter }));
    for (let first = 0; first < all[0].length; first += ROWS_AT_ONCE) {
      const rows = all[0]
        .slice(first, first + ROWS_AT_ONCE)
        .map((_, k) => all.map((column) => textOf(column[first + k])));
      writeFileSync(file, stringify(rows, { delimiter }));
    }
  };
  writeAtomically(path, write, 'new');
}

/** Counts have one type in every file, whatever else is whole by chance. */
const COUNTS = /^(?:n|sample|element|rank|past|future|past_links|future_links|chain_links|chain_interval)$/;

async function writeArrow(path: string, columns: Columns, about: object): Promise<void> {
  const [arrow, { writeArrowFile }] = await Promise.all([
    import('apache-arrow'),
    import('../io/arrow-file.js'),
  ]);
  const typeOf = (name: string, [first]: Cell[]) => {
    if (Array.isArray(first)) return new arrow.List(new arrow.Field('item', new arrow.Float64(), true));
    return name === 'label' ? new arrow.Utf8() : COUNTS.test(name) ? new arrow.Int32() : new arrow.Float64();
  };
  const vectors = Object.entries(columns).map(([name, cells]) => [
    name,
    arrow.vectorFromArray(cells, typeOf(name, cells)),
  ]);
  const table = new arrow.Table(Object.fromEntries(vectors) as Record<string, never>);
  const description = { format: MEASURES_FORMAT.version, kind: 'measures', version: VERSION, ...about };
  table.schema.metadata.set('causet', JSON.stringify(description));
  writeArrowFile(path, table.schema, table.batches, 'new');
}

/** Elements that are written to a file are left out of the result. */
export async function withTableWritten(measures: Measures, out: string | undefined): Promise<Measures> {
  if (out === undefined) return measures;
  const columns = measures.sets[0].elements ? elementColumns(measures) : setColumns(measures);
  const separator = SEPARATORS.get(extname(out).toLowerCase());
  if (separator) await writeText(out, columns, separator);
  else await writeArrow(out, columns, omit(measures, ['sets', 'means', 'names']));
  return { ...measures, sets: measures.sets.map((set) => omit(set, ['elements']) as MeasuredSet), out };
}
