// A typed array that grows, for files whose length is not known beforehand.
import { requireArray } from '../../causal-set/basics/footprint.js';

export class GrowingArray<T extends Int32Array | Float64Array> {
  private buffer: T;
  length = 0;

  constructor(private readonly Type: new (length: number) => T) {
    this.buffer = new Type(1024);
  }

  push(value: number): void {
    if (this.length === this.buffer.length) {
      requireArray(2 * this.length, `a table of over ${this.length} values`, 2 * this.buffer.byteLength);
      const larger = new this.Type(2 * this.length);
      larger.set(this.buffer);
      this.buffer = larger;
    }
    this.buffer[this.length++] = value;
  }

  /** The values so far, not copied. */
  view(): T {
    return this.buffer.subarray(0, this.length) as T;
  }
}
