// The results of the action computer as an Arrow file, with a row for each set and ε.
import { writeFileSync } from 'node:fs';
import * as arrow from 'apache-arrow';
import { writeAtomically } from '../storage/atomic-file.js';
import { InputError, messageOf } from '../support/errors.js';
import { readBytes } from '../support/text-file.js';
import { VERSION } from '../support/version.js';
import { collectResults, type ActionResults, type ActionRun, type ActionSample } from './results.js';

const CONTENT = 'action-results';
const FORMAT_VERSION = '1';
const MAGIC = 'ARROW1';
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
];

type Row = ActionSample & { epsilon: number };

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

function* rowGroups({ samples, epsilons }: ActionResults): Generator<Row[]> {
  let rows: Row[] = [];
  let values = 0;
  for (const sample of samples) {
    for (const [k, epsilon] of epsilons.entries()) {
      if (values >= BATCH_VALUES) {
        yield rows;
        [rows, values] = [[], 0];
      }
      rows.push({ ...sample, epsilon, action: sample.actions[k] });
      values += FIELDS.length + sample.abundances.length;
    }
  }
  yield rows;
}

export function writeActionResults(path: string, results: ActionResults): void {
  const metadata = new Map([
    ['content', CONTENT],
    ['format_version', FORMAT_VERSION],
    ['version', VERSION],
    ['convention', results.convention],
    ['dim', String(results.dim)],
    ['epsilons', JSON.stringify(results.epsilons)],
    ['parameters', JSON.stringify(results.parameters)],
    ['complete', String(results.complete)],
  ]);
  if (results.seed !== null) metadata.set('seed', results.seed);
  const schema = new arrow.Schema(FIELDS, metadata);
  const writer = new arrow.RecordBatchFileWriter();
  for (const rows of rowGroups(results)) writer.write(batchOf(schema, rows));
  writeAtomically(path, (file) => writeFileSync(file, writer.finish().toUint8Array(true)));
}

type StoredRow = Record<'n' | 'sample' | 'epsilon' | 'action' | 'local_action', number> &
  Record<'continuum' | 'expected_n', number | null> & { relations: bigint; abundances: Iterable<bigint> };

function resultsOf(table: arrow.Table): ActionResults {
  const stored = (key: string): string => {
    const value = table.schema.metadata.get(key);
    if (value === undefined) throw new Error(`its metadata has no "${key}"`);
    return value;
  };
  if (table.schema.metadata.get('content') !== CONTENT) throw new Error('mcmc action did not write it');
  if (stored('format_version') !== FORMAT_VERSION) {
    throw new Error(`it has format version ${stored('format_version')}, which needs a newer causet-mcmc`);
  }
  const run = {
    dim: Number(stored('dim')),
    convention: stored('convention'),
    epsilons: JSON.parse(stored('epsilons')) as unknown,
    seed: table.schema.metadata.get('seed') ?? null,
    parameters: JSON.parse(stored('parameters')) as unknown,
    complete: stored('complete') === 'true',
  } as ActionRun;

  const rows = table.toArray() as StoredRow[];
  const samples: ActionSample[] = [];
  for (let first = 0; first < rows.length; first += run.epsilons.length) {
    const row = rows[first];
    const actions = run.epsilons.map((epsilon, k) => {
      const next = rows.at(first + k);
      if (next?.epsilon === epsilon && next.sample === row.sample && next.n === row.n) return next.action;
      throw new Error('rows were removed or reordered');
    });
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
    });
  }
  if (samples.length === 0) throw new Error('it has no rows');
  return collectResults(run, samples);
}

/** Reads the file that `mcmc action --out` wrote. */
export function readActionResults(path: string): ActionResults {
  const bytes = readBytes(path);
  try {
    const ends = [bytes.subarray(0, MAGIC.length), bytes.subarray(-MAGIC.length)];
    if (ends.some((end) => end.toString() !== MAGIC)) throw new Error('it is not a whole Arrow file');
    return resultsOf(arrow.tableFromIPC(bytes));
  } catch (error) {
    throw new InputError(`cannot read action results from ${path}: ${messageOf(error)}`);
  }
}
