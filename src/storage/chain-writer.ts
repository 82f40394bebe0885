// Writes one chain: rows and checkpoints go to its journal, and `publish` turns that into the Arrow file.
import { closeSync, fstatSync, ftruncateSync, openSync, rmSync, statSync } from 'node:fs';
import { writeArrowFile } from '../io/arrow-file.js';
import { writeError } from '../io/atomic-file.js';
import { lockBeside, type Unlock } from '../io/lock.js';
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
  readonly #unlock: Unlock;
  /** How long the journal is, if we alone write it. */
  #length = 0;
  #position: string;
  #upToDate: boolean;
  #published = false;

  constructor(
    private readonly path: string,
    private readonly spec: ChainSpec,
  ) {
    this.rows = new RowBuffer(spec.columns);
    this.#journalPath = journalPathOf(path);
    const unlock = lockBeside(this.#journalPath);
    if (!unlock) throw new InputError(`another process is writing ${path}`);
    this.#unlock = unlock;
    try {
      this.#journal = openSync(this.#journalPath, 'a');
    } catch (error) {
      unlock();
      throw writeError(this.#journalPath, error);
    }
    try {
      const { checkpoint, journalEnd, published } = withChainReader(path, spec, (reader) => reader);
      ftruncateSync(this.#journal, (this.#length = journalEnd));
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
    this.#checkAlone();
    try {
      this.#length += appendFrame(this.#journal, batch);
    } catch (error) {
      throw writeError(this.#journalPath, error);
    }
    this.#position = positionOf(checkpoint);
    this.#upToDate = false;
  }

  /** Replaces the Arrow file by one that holds every row. A chain that has stored nothing yet needs no journal for that. */
  publish(checkpoint: Checkpoint): void {
    const commit = commitMetadata(this.spec, { from: positionOf(), checkpoint });
    const schema = schemaOf(this.spec.columns, new Map([...chainMetadata(this.spec), ...commit]));
    const isFirst = !this.recovered && this.#length === 0;
    if (!isFirst) this.commit(checkpoint);
    if (!this.#upToDate) this.#checkAlone();
    if (isFirst) writeArrowFile(this.path, schema, [this.rows.take(new Map())], 'brief');
    else if (!this.#upToDate) {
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
    try {
      if ((this.#published || this.#length === 0) && this.#isAlone())
        rmSync(this.#journalPath, { force: true });
      closeSync(this.#journal);
    } finally {
      this.#unlock();
    }
  }

  #isAlone(): boolean {
    const now = statSync(this.#journalPath, { throwIfNoEntry: false });
    return now?.ino === fstatSync(this.#journal).ino && now.size === this.#length;
  }

  /** The last guard, for a writer that was suspended until its claim was taken over. */
  #checkAlone(): void {
    if (this.#isAlone()) return;
    throw new Error(
      `${this.#journalPath} was damaged or removed, or another process is writing it: resume the run once none does`,
    );
  }
}
