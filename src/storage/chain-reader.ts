// What is stored of one chain: its published Arrow file, and the journal that goes on from there.
import { closeSync } from 'node:fs';
import type { RecordBatch } from 'apache-arrow';
import { readArrowFile, type ArrowFile } from '../io/arrow-file.js';
import { openIfPresent } from '../io/file-bytes.js';
import type { ChainSpec } from '../mcmc/chain-spec.js';
import type { Checkpoint } from '../mcmc/simulation.js';
import { InputError } from '../support/errors.js';
import { commitIn, positionOf } from './chain-metadata.js';
import { readFrames } from './journal.js';

export const journalPathOf = (arrowPath: string): string => arrowPath.replace(/\.arrow$/, '.journal');

export class ChainReader {
  /** The latest one, or none if the chain has not begun. */
  readonly checkpoint?: Checkpoint;
  readonly published?: ArrowFile;
  /** The part of the journal that continues the published file. */
  readonly journalStart: number = 0;
  readonly journalEnd: number = 0;
  readonly #journal?: number;
  readonly #arrow?: number;

  constructor(path: string, spec: ChainSpec) {
    try {
      // In this order, a writer that publishes in between cannot hide rows from us.
      this.#journal = openIfPresent(journalPathOf(path));
      this.#arrow = openIfPresent(path);
      if (this.#arrow !== undefined) {
        this.published = readPublished(this.#arrow, path);
        this.checkpoint = commitIn(this.published.schema, spec, path).checkpoint;
      }
      for (const { batch, start, end } of this.#journal === undefined ? [] : readFrames(this.#journal)) {
        const commit = commitIn(batch.schema, spec, journalPathOf(path));
        // A frame that does not follow on was published just before a crash, or outlived its Arrow file.
        if (commit.from !== positionOf(this.checkpoint)) continue;
        if (this.journalEnd === 0) this.journalStart = start;
        this.journalEnd = end;
        this.checkpoint = commit.checkpoint;
      }
    } catch (error) {
      this.close();
      throw error;
    }
  }

  *batches(): Generator<RecordBatch> {
    yield* this.published?.batches() ?? [];
    if (this.#journal === undefined) return;
    for (const { batch } of readFrames(this.#journal, this.journalStart, this.journalEnd)) {
      if (batch.numRows > 0) yield batch;
    }
  }

  close(): void {
    for (const file of [this.#journal, this.#arrow]) if (file !== undefined) closeSync(file);
  }
}

function readPublished(file: number, path: string): ArrowFile {
  try {
    return readArrowFile(file, path);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(`${error.message}. Move it away, and \`mcmc resume\` computes that chain again`);
  }
}

export function withChainReader<T>(path: string, spec: ChainSpec, use: (reader: ChainReader) => T): T {
  const reader = new ChainReader(path, spec);
  try {
    return use(reader);
  } finally {
    reader.close();
  }
}
