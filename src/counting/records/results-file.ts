// The results of `mcmc action` as an Arrow file, with a row for each set and ε.
import { closeSync, statSync } from 'node:fs';
import * as arrow from 'apache-arrow';
import { readArrowFile, writeArrowFile, type ArrowFile } from '../../io/arrow-file.js';
import { openIfPresent, readAt } from '../../io/file-bytes.js';
import { FileFormat } from '../../io/file-format.js';
import { InputError } from '../../support/errors.js';
import { VERSION } from '../../support/version.js';
import { collectResults, type ActionResults, type ActionRun, type ActionSample } from './results.js';

const RESULTS_FORMAT = new FileFormat();
const KIND = 'action-results';
/** Bounds the memory of writing, and keeps list offsets within 32 bits. */
const BATCH_VALUES = 1 << 20;

const ABUNDANCES = new arrow.List(new arrow.Field('item', new arrow.Int64(), true));
const FIELDS: arrow.Field[] = [
  new arrow.Field('n', new arrow.Int32()),
  new arrow.Field('sample', new arrow.Int32()),
  new arrow.Field('epsilon', new arrow.Float64()),
  new arrow.Field('action', new arrow.Float64()),
  new arrow.Field('local_action', new arrow.Float64()),
  new arrow.Field('relations', new arrow.Int64()),
  new arrow.Field('abundances', ABUNDANCES),
  new arrow.Field('continuum', new arrow.Float64(), true),
  new arrow.Field('expected_n', new arrow.Float64(), true),
  new arrow.Field('expected_action', new arrow.Float64(), true),
];

type Row = ActionSample & { epsilon: number; expected_action?: number | null };

function abundanceColumn(rows: Row[]): arrow.Data {
  const valueOffsets = new Int32Array(rows.length + 1);
  rows.forEach((row, k) => (valueOffsets[k + 1] = valueOffsets[k] + row.abundances.length));
  const data = new BigInt64Array(valueOffsets[rows.length]);
  rows.forEach((row, k) => data.set(row.abundances.map(BigInt), valueOffsets[k]));
  const child = arrow.makeData({ type: new arrow.Int64(), length: data.length, data });
  return arrow.makeData({ type: ABUNDANCES, length: rows.length, valueOffsets, child });
}

function batchOf(schema: arrow.Schema, rows: Row[]): arrow.RecordBatch {
  const children = FIELDS.map(({ name, type }: arrow.Field<arrow.DataType>) => {
    if (name === 'abundances') return abundanceColumn(rows);
    const values = rows.map((row) =>
      name === 'relations' ? BigInt(row.relations) : (row[name as keyof Row] ?? null),
    );
    return arrow.vectorFromArray(values, type).data[0];
  });
  const type = new arrow.Struct(FIELDS);
  return new arrow.RecordBatch(schema, arrow.makeData({ type, length: rows.length, children }));
}

function* batchesOf(
  schema: arrow.Schema,
  { samples, epsilons }: ActionResults,
): Generator<arrow.RecordBatch> {
  let rows: Row[] = [];
  let values = 0;
  for (const sample of samples) {
    for (const [k, epsilon] of epsilons.entries()) {
      if (values >= BATCH_VALUES) {
        yield batchOf(schema, rows);
        [rows, values] = [[], 0];
      }
      rows.push({
        ...sample,
        epsilon,
        action: sample.actions[k],
        expected_action: sample.expected_actions?.[k],
      });
      values += FIELDS.length + sample.abundances.length;
    }
  }
  yield batchOf(schema, rows);
}

function runOf({ dim, convention, epsilons, seed, parameters, complete }: ActionRun): ActionRun {
  return { dim, convention, epsilons, seed, parameters, complete };
}

export function writeActionResults(path: string, results: ActionResults): void {
  const about = { format: RESULTS_FORMAT.version, kind: KIND, version: VERSION, ...runOf(results) };
  const schema = new arrow.Schema(FIELDS, new Map([['causet', JSON.stringify(about)]]));
  writeArrowFile(path, schema, batchesOf(schema, results), 'new');
}

type StoredRow = Record<'n' | 'sample' | 'action' | 'local_action', number> &
  Record<'continuum' | 'expected_n', number | null> & {
    relations: bigint;
    abundances: Iterable<bigint>;
    expected_action?: number | null;
  };

function resultsOf(file: ArrowFile, path: string): ActionResults {
  const about = JSON.parse(file.schema.metadata.get('causet') ?? '{}') as Record<string, unknown>;
  if (about.kind !== KIND)
    throw new InputError(`${path} holds no action results: mcmc action did not write it`);
  const run = runOf(RESULTS_FORMAT.upgrade(about, path));

  const rows = [...file.batches()].flatMap((batch) => batch.toArray() as unknown as StoredRow[]);
  const samples: ActionSample[] = [];
  for (let first = 0; first < rows.length; first += run.epsilons.length) {
    const row = rows[first];
    const actions = run.epsilons.map((_, k) => rows[first + k].action);
    samples.push({
      n: row.n,
      sample: row.sample,
      ...(row.expected_n !== null && { expected_n: row.expected_n }),
      relations: Number(row.relations),
      abundances: Array.from(row.abundances, Number),
      action: row.action,
      actions,
      local_action: row.local_action,
      continuum: row.continuum,
      ...(row.continuum !== null &&
        row.expected_action !== undefined && {
          expected_actions: run.epsilons.map((_, k) => rows[first + k].expected_action ?? null),
        }),
    });
  }
  return collectResults(run, samples);
}

/** Reads the file that `mcmc action --out` wrote. */
export function readActionResults(path: string): ActionResults {
  const file = openIfPresent(path);
  if (file === undefined) throw new InputError(`cannot read ${path}: there is no such file`);
  try {
    return resultsOf(readArrowFile(file, path), path);
  } finally {
    closeSync(file);
  }
}

/** By the start of the file, where its schema names its kind. Whether it is whole, only reading it shows. */
export function holdsActionResults(path: string): boolean {
  const file = statSync(path).isFile() ? openIfPresent(path) : undefined;
  if (file === undefined) return false;
  try {
    const start = readAt(file, 0, 1 << 12).toString('latin1');
    return start.startsWith('ARROW1') && start.includes(`"kind":"${KIND}"`);
  } finally {
    closeSync(file);
  }
}
