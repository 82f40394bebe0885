// Writes one chain: rows and checkpoints go to its journal, and `publish` turns that into the Arrow file.
import { closeSync, fstatSync, ftruncateSync, rmSync } from 'node:fs';
import { writeArrowFile } from '../io/arrow-file.js';
import { writeError } from '../io/atomic-file.js';
import { openLocked } from '../io/lock.js';
import type { ChainSpec } from '../mcmc/chain-spec.js';
import type { Checkpoint } from '../mcmc/simulation.js';
import { InputError } from '../support/errors.js';
import { chainMetadata, commitMetadata, positionOf } from './chain-metadata.js';
import { journalPathOf, withChainReader } from './chain-reader.js';
import { appendFrame } from './journal.js';
import { RowBuffer, schemaOf } from './row-buffer.js';

export class ChainWriter {
  /** Where the stored chain ends, or none if it has not begun. */
  readonly recovered?: Checkpoint;
  readonly rows: RowBuffer;
  readonly #journalPath: string;
  readonly #journal: number;
  #position: string;
  #upToDate: boolean;
  #published = false;

  constructor(
    private readonly path: string,
    private readonly spec: ChainSpec,
  ) {
    this.rows = new RowBuffer(spec.columns);
    this.#journalPath = journalPathOf(path);
    const journal = openLocked(this.#journalPath);
    if (journal === undefined) throw new InputError(`another process is writing ${path}`);
    this.#journal = journal;
    try {
      const { checkpoint, journalEnd, published } = withChainReader(path, spec, (reader) => reader);
      ftruncateSync(journal, journalEnd);
      this.recovered = checkpoint;
      this.#position = positionOf(checkpoint);
      this.#upToDate =
        journalEnd === 0 && published?.schema.metadata.get('causet') === chainMetadata(spec).get('causet');
    } catch (error) {
      this.close();
      throw error;
    }
  }

  /** Commits the buffered rows together with the checkpoint that follows them. */
  commit(checkpoint: Checkpoint): void {
    if (positionOf(checkpoint) === this.#position) return;
    const batch = this.rows.take(commitMetadata(this.spec, { from: this.#position, checkpoint }));
    try {
      appendFrame(this.#journal, batch);
    } catch (error) {
      throw writeError(this.#journalPath, error);
    }
    this.#position = positionOf(checkpoint);
    this.#upToDate = false;
  }

  /** Commits, and replaces the Arrow file by one that holds every row. */
  publish(checkpoint: Checkpoint): void {
    this.commit(checkpoint);
    if (!this.#upToDate) {
      const commit = commitMetadata(this.spec, { from: positionOf(), checkpoint });
      const schema = schemaOf(this.spec.columns, new Map([...chainMetadata(this.spec), ...commit]));
      withChainReader(this.path, this.spec, (reader) => {
        if (positionOf(reader.checkpoint) !== this.#position) {
          throw new Error(`${this.#journalPath} was damaged or removed while it was written: resume the run`);
        }
        writeArrowFile(this.path, schema, reader.batches());
      });
    }
    this.#published = true;
  }

  close(): void {
    // Removed while it is still locked.
    if (this.#published || fstatSync(this.#journal).size === 0) rmSync(this.#journalPath, { force: true });
    closeSync(this.#journal);
  }
}
