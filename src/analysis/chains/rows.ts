// Reads a chain's rows as typed arrays, a batch at a time, and lets signals through.
import { setImmediate } from 'node:timers/promises';
import type { RecordBatch } from 'apache-arrow';
import { walkersOf } from '../../mcmc/chain-spec.js';
import { samplingColumns } from '../../mcmc/columns.js';
import type { StoredChain } from '../../storage/study.js';
import { InputError } from '../../support/errors.js';
import { entryColumn } from './list-columns.js';

const SCALAR_TYPES = ['Float64', 'Int32'];
const MILLISECONDS_BETWEEN_PAUSES = 50;

export class Rows {
  readonly length: number;
  /** The walker of each row, and the state that it held. They differ only where walkers exchange states. */
  readonly rung: Int32Array;
  readonly replica: ArrayLike<number>;
  readonly action: ArrayLike<number>;
  readonly #columns = new Map<string, ArrayLike<number>>();

  constructor(
    readonly batch: RecordBatch,
    readonly chain: StoredChain,
    /** The number of the first row in its file. */
    readonly first: number,
  ) {
    this.length = batch.numRows;
    const walkers = walkersOf(chain);
    this.rung = new Int32Array(this.length).map((_, row) => (first + row) % walkers);
    this.replica = batch.getChild('replica') ? this.column('replica') : this.rung;
    this.action = this.column('action');
  }

  column(name: string): ArrayLike<number> {
    const column =
      this.#columns.get(name) ??
      (this.batch.getChild(name)?.toArray() as ArrayLike<number> | undefined) ??
      entryColumn(this.batch, name);
    if (!column) throw new InputError(`${this.chain.file} has no column "${name}"`);
    this.#columns.set(name, column);
    return column;
  }

  /** The columns that hold one measured number. */
  observables(): string[] {
    const sampling = samplingColumns(this.chain.method);
    return this.batch.schema.fields
      .filter(({ name, type }) => !sampling.includes(name) && SCALAR_TYPES.includes(String(type)))
      .map(({ name }) => name);
  }

  /** Warm-up rows come first. */
  warmupRows(): number {
    const warmup = this.batch.getChild('warmup');
    let count = warmup?.get(this.length - 1) ? this.length : 0;
    while (count < this.length && warmup?.get(count)) count++;
    return count;
  }
}

/** Every row, the warm-up too. */
export async function* allRows(chain: StoredChain, signal?: AbortSignal): AsyncGenerator<Rows> {
  let [nextPause, first] = [0, 0];
  for (const batch of chain.batches()) {
    if (performance.now() >= nextPause) {
      await setImmediate();
      signal?.throwIfAborted();
      nextPause = performance.now() + MILLISECONDS_BETWEEN_PAUSES;
    }
    if (batch.numRows > 0) yield new Rows(batch, chain, first);
    first += batch.numRows;
  }
}

/** The rows after the warm-up, without the first `cut` of each rung. */
export async function* measuredRows(
  chain: StoredChain,
  cut: number,
  signal?: AbortSignal,
): AsyncGenerator<Rows> {
  let toDrop = cut * walkersOf(chain);
  for await (const rows of allRows(chain, signal)) {
    const warmup = rows.warmupRows();
    const dropped = Math.min(toDrop, rows.length - warmup);
    toDrop -= dropped;
    const first = warmup + dropped;
    if (first === 0) yield rows;
    else if (first < rows.length)
      yield new Rows(rows.batch.slice(first, rows.length), chain, rows.first + first);
  }
}
