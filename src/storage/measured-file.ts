// measured-<k>.arrow: observables that were measured after chain k was run, with a row for each of its rows.
import { closeSync } from 'node:fs';
import { RecordBatch, Schema, Struct, makeData, type Data } from 'apache-arrow';
import { partition } from 'es-toolkit/array';
import { readArrowFile, writeArrowFile, type ArrowFile } from '../io/arrow-file.js';
import { openIfPresent } from '../io/file-bytes.js';
import { FileFormat } from '../io/file-format.js';
import type { ChainSpec } from '../mcmc/chain-spec.js';
import type { Column } from '../observables/observable.js';
import { InputError } from '../support/errors.js';
import { VERSION } from '../support/version.js';
import { bearsStamp, stampOf, type Stamp } from './chain-metadata.js';
import { MeasuredColumn } from './measured-column.js';
import { schemaOf } from './row-buffer.js';
import type { StoredChain } from './study.js';

const MEASURED_FORMAT = new FileFormat();
const BATCH_ROWS = 4096;

interface About {
  kind: string;
  chain: Stamp;
  columns: (Column & Pick<MeasuredColumn, 'sweeps'>)[];
}

/** Not chain-…, which would catch it in the patterns that find chains. */
export const measuredPathOf = (chainPath: string): string =>
  chainPath.replace(/chain-(\d+)\.arrow$/, 'measured-$1.arrow');

const batchOf = (schema: Schema, length: number, children: Data[]) =>
  new RecordBatch(schema, makeData({ type: new Struct(schema.fields), length, children }));

/** Undefined if there is none. Close its descriptor afterwards. */
function open(path: string, spec: ChainSpec): (ArrowFile & About & { descriptor: number }) | undefined {
  const descriptor = openIfPresent(path);
  if (descriptor === undefined) return undefined;
  try {
    const file = readArrowFile(descriptor, path);
    const stored = JSON.parse(file.schema.metadata.get('causet') ?? '{}') as Partial<About> & {
      format?: unknown;
    };
    if (stored.kind !== 'measured' || !bearsStamp(spec, stored.chain))
      throw new InputError(`${path} was not measured on the chain beside it`);
    return { ...MEASURED_FORMAT.upgrade<About>(stored, path), ...file, descriptor };
  } catch (error) {
    closeSync(descriptor);
    if (!(error instanceof InputError)) throw error;
    throw new InputError(`${error.message}. Move it away, and run \`mcmc measure\` again`);
  }
}

/** The columns that the file has, each with the sweeps that it covers. */
function listMeasured(path: string, spec: ChainSpec): About['columns'] {
  const file = open(path, spec);
  if (file) closeSync(file.descriptor);
  return file?.columns ?? [];
}

export function readMeasured(path: string, spec: ChainSpec): MeasuredColumn[] {
  const file = open(path, spec);
  if (!file) return [];
  try {
    const columns = file.columns.map(({ name, type, sweeps }) =>
      Object.assign(new MeasuredColumn(name, type), { sweeps }),
    );
    for (const batch of file.batches())
      for (const column of columns) column.append(batch.getChild(column.name)!);
    return columns;
  } finally {
    closeSync(file.descriptor);
  }
}

/** `sweeps` is the chain's column of that name, and gives the number of rows. */
export function writeMeasured(
  path: string,
  spec: ChainSpec,
  sweeps: MeasuredColumn,
  columns: MeasuredColumn[],
): void {
  const about: About = {
    kind: 'measured',
    chain: stampOf(spec),
    columns: columns.map(({ name, type, sweeps }) => ({ name, type, sweeps })),
  };
  const { seed, convention } = spec.model;
  const description = { format: MEASURED_FORMAT.version, version: VERSION, seed, convention, ...about };
  const all = [sweeps, ...columns];
  const schema = schemaOf(all, new Map([['causet', JSON.stringify(description)]]));
  function* batches() {
    for (let first = 0; first < sweeps.rows; first += BATCH_ROWS) {
      const length = Math.min(BATCH_ROWS, sweeps.rows - first);
      yield batchOf(
        schema,
        length,
        all.map((column) => column.data(first, length)),
      );
    }
  }
  writeArrowFile(path, schema, batches());
}

/** The chain's batches with these measured columns beside their own, cut wherever a batch of either file ends. */
function* withMeasured(
  batches: Iterable<RecordBatch>,
  path: string,
  spec: ChainSpec,
  names: string[],
): Generator<RecordBatch> {
  const file = open(path, spec);
  try {
    const measured = file?.batches()[Symbol.iterator]();
    let right: RecordBatch | undefined;
    for (let left of batches) {
      while (left.numRows > 0) {
        if (!right?.numRows) right = measured?.next().value as RecordBatch | undefined;
        if (!right || right.getChild('sweep')!.get(0) !== left.getChild('sweep')!.get(0))
          throw new InputError(`${path} changed while it was read; try again`);
        const length = Math.min(left.numRows, right.numRows);
        const [own, added] = [left.slice(0, length), right.slice(0, length)];
        const wanted = names.map((name) => added.schema.names.indexOf(name));
        const schema = new Schema([...own.schema.fields, ...wanted.map((at) => added.schema.fields[at])]);
        yield batchOf(schema, length, [...own.data.children, ...wanted.map((at) => added.data.children[at])]);
        [left, right] = [left.slice(length, left.numRows), right.slice(length, right.numRows)];
      }
    }
  } finally {
    if (file) closeSync(file.descriptor);
  }
}

/** Adds to a chain's rows the columns that cover all its `sweeps`. A file that is of no use spoils nothing else. */
export function measuredBeside(
  chainPath: string,
  spec: ChainSpec,
  sweeps: number,
  batches: () => Iterable<RecordBatch>,
): Pick<StoredChain, 'measured' | 'batches'> {
  const path = measuredPathOf(chainPath);
  let columns;
  try {
    columns = listMeasured(path, spec);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { measured: { columns: [], warning: error.message }, batches };
  }
  const [whole, others] = partition(columns, (column) => column.sweeps >= sweeps);
  const [names, partial] = [whole, others].map((some) => some.map(({ name }) => name));
  const warning =
    partial.length > 0
      ? `left out, as only some rows are measured: ${partial.join(', ')}; run \`mcmc measure\` again`
      : undefined;
  return {
    measured: { columns: whole, warning },
    batches: names.length > 0 ? () => withMeasured(batches(), path, spec, names) : batches,
  };
}

/** Why columns that `mcmc measure` added are missing from the means. */
export function measuredWarnings(chains: readonly StoredChain[]): string[] {
  const ofFiles = new Set(chains.flatMap(({ measured }) => measured?.warning ?? []));
  if (ofFiles.size > 0) return [...ofFiles];
  const has = ({ measured, origin }: StoredChain, name: string) =>
    [...(measured?.columns ?? []), ...(origin?.spec.columns ?? [])].some((column) => column.name === name);
  const uneven = [
    ...new Set(chains.flatMap(({ measured }) => measured?.columns.map(({ name }) => name) ?? [])),
  ].filter((name) => !chains.every((chain) => has(chain, name)));
  if (uneven.length === 0) return [];
  return [`left out where only some chains are measured: ${uneven.join(', ')}; run \`mcmc measure\` again`];
}
