// Checks one of our Arrow files, and hands it to the reader of its kind.
import { fstatSync } from 'node:fs';
import { attempt } from 'es-toolkit/util';
import { kindOf } from '../../causal-set/source.js';
import { readArrowFile, type ArrowFile } from '../../io/arrow-file.js';
import { readAt } from '../../io/file-bytes.js';
import type { Reading } from '../reading/messages.js';
import type { Contents, ReadOptions } from '../reading/read-options.js';
import { readSetFile } from './set-file.js';

/** Whether an Arrow file carries our checksum. One that is cut short is refused. */
function isSealed(file: number, reading: Reading): boolean {
  const ending = readAt(file, Math.max(fstatSync(file).size - 14, 0), 14).toString('latin1');
  if (ending.length === 14 && ending.endsWith('ARROW1')) return ending.startsWith('CRC1');
  throw reading.error('the Arrow file is damaged: its end is missing');
}

export type ArrowReader = (
  file: ArrowFile,
  description: object,
  reading: Reading,
  options: ReadOptions,
) => Promise<Contents>;

/** Undefined for another program's file. */
export async function readArrow(
  descriptor: number,
  reading: Reading,
  options: ReadOptions,
  others: Record<string, ArrowReader>,
): Promise<Contents | undefined> {
  if (!isSealed(descriptor, reading)) return undefined;
  reading.unit = 'row';
  const file = readArrowFile(descriptor, reading.path);
  const [, parsed] = attempt((): unknown => JSON.parse(file.schema.metadata.get('causet') ?? ''));
  const description = Object(parsed) as { kind?: unknown };
  const read = new Map(Object.entries({ set: readSetFile, ...others })).get(description.kind as string);
  if (!read) throw reading.error('this Arrow file holds neither a causal set nor a chain');
  const contents = await read(file, description, reading, options);
  const holds = kindOf(contents.source).replace('relations', 'edges');
  const { format = 'arrow' } = options;
  if (format !== 'arrow' && format !== holds)
    throw reading.error(`this is an Arrow file of ${holds}, not of ${format}`);
  return contents;
}
