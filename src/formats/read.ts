// Reads a causal set from a file in any of the formats.
import * as v from 'valibot';
import { sizeOf } from '../causal-set/source.js';
import { parseOptions, parseValue } from '../support/validation.js';
import { containerOf } from './arrays/containers.js';
import type { ArrowReader } from './arrow/read-arrow.js';
import { NO_FIELD } from './read-table.js';
import { readText } from './read-text.js';
import { ByteSource } from './reading/byte-source.js';
import { Reading, count } from './reading/messages.js';
import { readOptions, type Found, type ReadOptions, type ReadResult } from './reading/read-options.js';
import { openLines } from './table/open-table.js';

/** For what holds more than a set. */
interface OtherReaders {
  /** By the kind of Arrow file. */
  arrow: Record<string, ArrowReader>;
  /** Undefined if the path is no part of a study, or can be read as it is. */
  study(reading: Reading): Promise<Found | undefined>;
}

async function readSource(
  source: ByteSource,
  reading: Reading,
  options: ReadOptions,
  arrowReaders: OtherReaders['arrow'],
): Promise<Found> {
  const container = containerOf(source);
  const isArrow = container?.name === 'Feather';
  const arrow = isArrow && source.isPlainFile && (await import('./arrow/read-arrow.js'));
  const own = arrow && (await arrow.readArrow(source.descriptor, reading, options, arrowReaders));
  if (options.datasets && (own || !container))
    throw reading.error('--datasets is for HDF5, .npz, Feather and Parquet files of other programs');
  if (own) return { ...own, format: 'arrow' };
  if (options.format === 'arrow' && !isArrow) throw reading.error('this is not an Arrow file');
  if ((options.sweep ?? options.beta) !== undefined)
    throw reading.error("only a chain's Arrow file has sweeps");
  if (!container) return readText(openLines(source, reading), reading, options);
  const { readContainer } = await import('./arrays/read-container.js');
  const { readArrays } = await import('./arrays/read-arrays.js');
  const { field, format, signal } = options;
  const datasets = options.datasets?.concat(
    field === undefined || options.datasets.includes(field) ? [] : field,
  );
  const arrays = await readContainer(container, source, reading, { datasets, flag: '--datasets', signal });
  return readArrays(arrays, reading, { ...options, format: format === 'arrow' ? undefined : format });
}

/** Any doubt gives an InputError or a note. */
export async function readSetFrom(
  path: string,
  options: ReadOptions,
  others: OtherReaders,
): Promise<ReadResult> {
  parseValue(v.string('text'), path, 'path');
  parseOptions(readOptions, options);
  options.signal?.throwIfAborted();
  const reading = new Reading(path);
  const readFile = () => {
    const bytes = new ByteSource(reading);
    return readSource(bytes, reading, options, others.arrow).finally(() => bytes.close());
  };
  const contents = (await others.study(reading)) ?? (await readFile());

  const { source, format } = contents;
  const n = sizeOf(source);
  if (options.n !== undefined && options.n !== n) {
    throw reading.error(`the file holds ${count(n, 'element')}, but n is ${options.n}`);
  }
  if (options.matrix && format !== 'matrix') {
    throw reading.error(`--matrix is for a matrix, and the file's format is ${format}`);
  }
  if (options.field !== undefined && !contents.field) throw reading.error(NO_FIELD);
  return {
    ...contents,
    ...(reading.directionDoubt && { directionDoubt: reading.directionDoubt }),
    n,
    dim: 'geometry' in source ? source.geometry.dim : contents.dim,
    summary: reading.summary(format, n),
    notes: reading.notes,
  };
}
