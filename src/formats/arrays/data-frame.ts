// What the metadata of Feather and Parquet say about their columns.
import type { Field } from '@uwdata/flechette';
import { Type } from '@uwdata/flechette/src/index.js';
import { InputError } from '../../support/errors.js';
import { isUsedName } from '../table/column-names.js';
import { askedFor, budget, type Arrays, type NamedArray, type Request } from './named-array.js';

export interface Frame {
  names: string[];
  height: number;
  bytesPerValue: number;
  metadata: ReadonlyMap<string, string | undefined>;
  /** Arrow's types, which Parquet keeps in its metadata. */
  fields: Field[];
  read(names: string[]): NamedArray[] | Promise<NamedArray[]>;
}

/** The name of a column, or a range that is not stored. */
type Index = string | { name: unknown; start: number; step: number };

export async function readFrame(frame: Frame, request: Request): Promise<Arrays> {
  const { names, height, metadata, fields } = frame;
  // Our own metadata says more than the columns do, and only the checksum vouches for it.
  if (metadata.has('causet'))
    throw new InputError(
      'another program saved this file of ours again, perhaps as compressed Feather, or it came through gzip or a pipe; use the original',
    );
  if (new Set(names).size < names.length) throw new InputError('two columns have one name');
  // A field goes by the labels beside it.
  const wanted = request.flag === '--field' ? undefined : askedFor(names, request);
  budget(request.limit)(frame.bytesPerValue * height * (wanted ?? names).length);
  const columns = await frame.read(wanted ?? names);
  // These come as counts of ticks, which would pass for plain numbers.
  const ticks = fields.filter(({ type }) => type.typeId === Type.Duration || type.typeId === Type.Time);
  for (const column of columns)
    if (ticks.some(({ name }) => name === column.name)) column.values = Array(height).fill({});
  if (wanted) return { arrays: columns };

  const pandas = JSON.parse(metadata.get('pandas') ?? '{}') as { index_columns?: Index[] };
  const index = (pandas.index_columns ?? []).flatMap((level): NamedArray[] => {
    if (typeof level === 'string') return columns.filter(({ name }) => name === level);
    const [name, values] = [String(level.name), new Float64Array(height)];
    if (names.includes(name) || !isUsedName(name, [name, ...names])) return [];
    return [{ name, shape: [height], values: values.map((_, k) => level.start + k * level.step) }];
  });
  // After set_index("t"), the index is data. Any other only labels the rows.
  const all = [...index, ...columns.filter((column) => !index.includes(column))];
  const allNames = all.map(({ name }) => name);
  const unused = index.filter(({ name }) => !isUsedName(name, allNames));
  const data = all.filter((column) => !unused.includes(column));
  const labels = unused.findLast(
    ({ values, real }) =>
      !real && typeof values[0] !== 'object' && new Set(Array.from(values)).size === height,
  );
  return {
    arrays: labels ? [{ ...labels, name: '' }, ...data] : data,
    isTable: true,
    ignored: unused.filter((column) => column !== labels).map(({ name }) => [name, '']),
  };
}
