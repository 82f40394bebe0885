// Keeps what has been counted, on the root, and saves it now and then if there is a checkpoint.
import { InputError } from '../../support/errors.js';
import { serial } from '../../support/serial.js';
import { lockCheckpoint, readCheckpoint, writeCheckpoint } from './checkpoint.js';
import type { SavedCount, CountedSet, Ledger } from './checkpoint.js';

export class CountStore {
  #state: SavedCount = { identity: '', seed: null, counted: new Map(), begun: new Map() };
  #file?: { path: string; unlock: () => void };
  #collect?: () => Promise<void>;
  readonly #inTurn = serial();

  /** By the number of the set. */
  get counted(): ReadonlyMap<number, CountedSet> {
    return this.#state.counted;
  }

  /** Takes up the file, or makes it. Returns whether it was there. */
  open(path: string, identity: string, seed: string | null): boolean {
    const unlock = lockCheckpoint(path);
    try {
      const found = readCheckpoint(path);
      if (found && (found.identity !== identity || found.seed !== seed)) {
        const difference = found.identity === identity ? `the seed ${found.seed}` : 'other sets';
        throw new InputError(
          `${path} is the checkpoint of ${difference}: repeat its command, or choose another name`,
        );
      }
      this.#state = found ?? { ...this.#state, identity, seed };
      if (!found) writeCheckpoint(path, this.#state);
      this.#file = { path, unlock };
      return found !== undefined;
    } catch (error) {
      unlock();
      throw error;
    }
  }

  add(number: number, set: CountedSet): void {
    this.#state.counted.set(number, set);
    this.#state.begun.delete(number);
  }

  ledger(
    number: number,
    { fingerprint, n, units }: { fingerprint: string; n: number; units: number },
  ): Ledger {
    const { begun } = this.#state;
    const ledger = begun.get(number) ?? {
      fingerprint,
      reached: new Uint32Array(units),
      abundances: new Float64Array(n),
    };
    if (ledger.fingerprint !== fingerprint) {
      throw new InputError(`${this.#file?.path} was begun with another algorithm: go on with that one`);
    }
    begun.set(number, ledger);
    return ledger;
  }

  /** Until `settle`, each save first calls `collect`, which brings a ledger up to date. */
  beforeSaving(collect: () => Promise<void>): void {
    this.#collect = collect;
  }

  /** Collects for the last time. */
  async settle(): Promise<void> {
    const collect = this.#collect;
    this.#collect = undefined;
    await this.#inTurn(() => collect?.());
  }

  save(): Promise<void> {
    return this.#inTurn(async () => {
      await this.#collect?.();
      if (this.#file) writeCheckpoint(this.#file.path, this.#state);
    });
  }

  /** Saves what is here, without asking any rank for more. */
  close(): void {
    const file = this.#file;
    this.#file = this.#collect = undefined;
    if (!file) return;
    try {
      writeCheckpoint(file.path, this.#state);
    } finally {
      file.unlock();
    }
  }
}
