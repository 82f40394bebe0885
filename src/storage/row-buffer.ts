// Collects rows column by column, and hands them over as Arrow record batches.
import {
  Bool,
  Field,
  Float64,
  Int32,
  Int64,
  List,
  RecordBatch,
  Schema,
  Struct,
  makeData,
  type Data,
  type DataType,
} from 'apache-arrow';
import type { Column, Sample } from '../observables/observable.js';

const MAX_ROWS = 8192;
/** Small batches die young, which keeps the garbage of a long run from piling up. */
const MAX_LIST_VALUES = 1 << 16;

const TYPES = {
  bool: new Bool(),
  int32: new Int32(),
  int64: new Int64(),
  float64: new Float64(),
  'int32[]': new List(new Field('item', new Int32(), true)),
  'float64[]': new List(new Field('item', new Float64(), true)),
} satisfies Record<Column['type'], DataType>;

export function schemaOf(columns: readonly Column[], metadata?: Map<string, string>): Schema {
  return new Schema(
    columns.map(({ name, type }) => new Field(name, TYPES[type], true)),
    metadata,
  );
}

export function scalarData(type: Column['type'], values: Float64Array): Data {
  const { length } = values;
  if (type === 'int32') return makeData({ type: TYPES.int32, length, data: new Int32Array(values) });
  if (type === 'int64') {
    const data = new BigInt64Array(length);
    for (let row = 0; row < length; row++) data[row] = BigInt(values[row]);
    return makeData({ type: TYPES.int64, length, data });
  }
  if (type === 'bool') {
    const data = new Uint8Array(Math.ceil(length / 8));
    for (let row = 0; row < length; row++) data[row >> 3] |= values[row] << (row & 7);
    return makeData({ type: TYPES.bool, length, data });
  }
  return makeData({ type: TYPES.float64, length, data: values });
}

export function listData(type: 'int32[]' | 'float64[]', lists: readonly (Int32Array | Float64Array)[]): Data {
  const valueOffsets = new Int32Array(lists.length + 1);
  lists.forEach((list, row) => (valueOffsets[row + 1] = valueOffsets[row] + list.length));
  const values = new Float64Array(valueOffsets[lists.length]);
  lists.forEach((list, row) => values.set(list, valueOffsets[row]));
  const child = scalarData(type === 'int32[]' ? 'int32' : 'float64', values);
  return makeData({ type: TYPES[type] as List, length: lists.length, valueOffsets, child });
}

export class RowBuffer {
  readonly #scalars = new Map<string, Float64Array>();
  readonly #lists = new Map<string, (Int32Array | Float64Array)[]>();
  #rows = 0;
  #listValues = 0;

  constructor(private readonly columns: readonly Column[]) {
    for (const { name, type } of columns) {
      if (type.endsWith('[]')) this.#lists.set(name, []);
      else this.#scalars.set(name, new Float64Array(2 * MAX_ROWS));
    }
  }

  /** The rows of the sweep in progress, MAX_ROWS at most, still fit. */
  get full(): boolean {
    return this.#rows >= MAX_ROWS || this.#listValues >= MAX_LIST_VALUES;
  }

  push(sample: Sample): void {
    const row = this.#rows++;
    this.#scalars.forEach((values, name) => (values[row] = sample[name] as number));
    this.#lists.forEach((lists, name) => {
      lists.push(sample[name] as Float64Array);
      this.#listValues += lists[row].length;
    });
  }

  /** Empties the buffer. The batch is valid until the next push. */
  take(metadata: Map<string, string>): RecordBatch {
    const length = this.#rows;
    const children = this.columns.map(({ name, type }) =>
      type === 'int32[]' || type === 'float64[]'
        ? listData(type, this.#lists.get(name)!.splice(0))
        : scalarData(type, this.#scalars.get(name)!.subarray(0, length)),
    );
    this.#rows = this.#listValues = 0;
    const schema = schemaOf(this.columns, metadata);
    return new RecordBatch(schema, makeData({ type: new Struct(schema.fields), length, children }));
  }
}
