// The values of one observable for the first rows of a chain, held compactly while they are measured.
import { Data, type DataType, type Vector } from 'apache-arrow';
import { GrowingArray } from '../formats/reading/growing-array.js';
import type { Column, Value } from '../observables/observable.js';
import { listData, scalarData } from './row-buffer.js';

export class MeasuredColumn implements Column {
  /** The chain's finished sweeps when all its rows were measured, or 0. */
  sweeps = 0;
  readonly #values = new GrowingArray(Float64Array);
  /** Where each row's values end. */
  readonly #ends = new GrowingArray(Float64Array);

  constructor(
    readonly name: string,
    readonly type: Column['type'],
  ) {}

  get rows(): number {
    return this.#ends.length;
  }

  push(value: Value): void {
    if (typeof value === 'number') this.#values.push(value);
    else for (const entry of value) this.#values.push(entry);
    this.#ends.push(this.#values.length);
  }

  /** Takes the rows that are not null. */
  append(stored: Vector): void {
    for (const value of stored as Iterable<number | Vector | null>) {
      if (value !== null) this.push(typeof value === 'number' ? value : (value.toArray() as Float64Array));
    }
  }

  /** Rows that are not measured yet are null. */
  data(first: number, length: number): Data {
    const [values, ends] = [this.#values.view(), this.#ends.view()];
    const rows = Array.from({ length }, (_, k) =>
      first + k < ends.length
        ? values.subarray(ends[first + k - 1] ?? 0, ends[first + k])
        : values.subarray(0, 0),
    );
    const { type } = this;
    const data =
      type === 'int32[]' || type === 'float64[]'
        ? listData(type, rows)
        : scalarData(
            type,
            Float64Array.from(rows, (row) => row[0] ?? 0),
          );
    const filled = Math.max(ends.length - first, 0);
    if (filled >= length) return data;
    const valid = new Uint8Array(Math.ceil(length / 8));
    for (let row = 0; row < filled; row++) valid[row >> 3] |= 1 << (row & 7);
    const buffers = [data.valueOffsets, data.values, valid] as never;
    return new Data<DataType>(data.type, 0, length, length - filled, buffers, data.children);
  }
}
