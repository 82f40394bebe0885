// Collects the ones of a dense or sparse matrix, and closes them to a causal set.
import { CausalSet, CycleError } from '../../causal-set/causal-set.js';
import { matrixWords, requireArray } from '../../causal-set/basics/footprint.js';
import { count, type Reading } from '../reading/messages.js';
import type { ReadOptions } from '../reading/read-options.js';

export class BitMatrix {
  /** As `CausalSet.fromBitRows` takes them, without the diagonal. */
  readonly #bits: Uint32Array;
  readonly #transposed: Uint32Array;
  readonly #words: number;
  readonly #diagonal = new Set<number>();
  #above = 0;
  #below = 0;
  #weighted = false;

  constructor(
    readonly n: number,
    private readonly reading: Reading,
  ) {
    this.#words = Math.ceil(n / 32);
    // With room for the transposed copy and for the set itself.
    requireArray(n * this.#words, `a matrix of ${n} columns`, 8 * matrixWords(n));
    this.#bits = new Uint32Array(n * this.#words);
    this.#transposed = new Uint32Array(n * this.#words);
  }

  set(i: number, j: number): void {
    const at = i * this.#words + (j >>> 5);
    if (i === j) return void this.#diagonal.add(i);
    if (this.#bits[at] & (1 << j)) return;
    this.#bits[at] |= 1 << j;
    this.#transposed[j * this.#words + (i >>> 5)] |= 1 << i;
    if (j > i) this.#above++;
    else this.#below++;
  }

  /** An entry of a sparse matrix, counted from 0 and not yet checked. */
  enter(i: number, j: number, value: number, line?: number): void {
    const inside = (index: number) => Number.isInteger(index) && index >= 0 && index < this.n;
    if (!inside(i) || !inside(j))
      throw this.reading.error(`an entry lies outside the ${this.n} rows and columns`, line);
    if (!(value >= 0))
      throw this.reading.error(`an entry is ${value}, where it should be 0, 1 or a weight`, line);
    if (value > 0) this.set(i, j);
    this.#weighted ||= value > 0 && value !== 1;
  }

  /** Without a direction, a triangular matrix is taken to list its elements from past to future. */
  close({ matrix: direction, allowDual }: ReadOptions, lines: number[] = []): CausalSet {
    const { n, reading } = this;
    const [above, below, [loop]] = [this.#above, this.#below, this.#diagonal];
    // A diagonal of ones is the reflexive convention; a stray one is an error.
    if (loop !== undefined && this.#diagonal.size < n)
      throw reading.error('a cycle: a 1 on the diagonal, where other rows have 0', lines[loop]);
    const past = direction ? direction === 'past' : above === 0;
    let source: CausalSet;
    try {
      source = CausalSet.fromBitRows(n, past ? this.#transposed : this.#bits);
    } catch (error) {
      if (!(error instanceof CycleError)) throw error;
      const [row, column] = past ? [error.to, error.from] : [error.from, error.to];
      const hint = above === below ? '; the symmetric matrix of an undirected graph gives no order' : '';
      const cause = `a cycle, through the 1 in row ${row + 1} and column ${column + 1}${hint}`;
      throw reading.error(cause, lines[row]);
    }
    if (!direction && above + below > 0) {
      const eitherWay = above > 0 && below > 0;
      const cause = eitherWay
        ? 'the matrix is not triangular, so time may run either way; give --matrix future if a row marks the later elements, or --matrix past if the earlier ones'
        : `read as a ${past ? 'past' : 'future'} matrix, with the earliest element first; --matrix sets the direction`;
      reading.doubtDirection(cause, eitherWay, allowDual);
    }
    if (this.#weighted) reading.note('every entry above 0 was taken for a relation');
    const added = source.relationCount() - above - below;
    if (added > 0)
      reading.note(`the matrix is not transitive: its closure has ${count(added, 'more relation')}`);
    return source;
  }
}

/** For a sparse matrix of this shape. */
export function squareMatrix(shape: number[], reading: Reading, { format }: ReadOptions): BitMatrix {
  const [rows, columns] = shape;
  if (format && format !== 'matrix') throw reading.error(`a sparse matrix cannot be read as ${format}`);
  if (rows === columns && Number.isSafeInteger(rows) && rows > 0) return new BitMatrix(rows, reading);
  throw reading.error(`a matrix must be square, but this has ${columns} columns and ${rows} rows`);
}
