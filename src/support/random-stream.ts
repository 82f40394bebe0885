// All randomness. The generator is seedrandom's xor4096 (Brent's xorgens): its period is (2^4096 − 1) 2^32, so
// streams never overlap, and its Weyl term hides the linearity of xorshift. It is also several times faster than
// seedrandom's default, ARC4, whose output is biased.
import { createHash, randomBytes } from 'node:crypto';
import { createRequire } from 'node:module';
import type seedrandom from 'seedrandom';
import * as v from 'valibot';
import { option } from './options.js';

const xor4096 = createRequire(import.meta.url)('seedrandom/lib/xor4096.js') as typeof seedrandom.xor4096;

const STATE_WORDS = 128;
const WORD = 2 ** 32;

export interface RandomState {
  X: number[];
  w: number;
  i: number;
}

/** The number 1 and the text "1" are the same seed. */
const seedSchema: v.GenericSchema<string | number, string> = v.pipe(
  v.union([v.string(), v.number()], 'text'),
  v.transform(String),
  v.nonEmpty('text that is not empty'),
);

export const seedOption = option(seedSchema, 'any text (default: drawn, shown and stored)');

export function drawSeed(): string {
  return randomBytes(8).toString('hex');
}

export class RandomStream {
  readonly #generator: seedrandom.StatefulPRNG<seedrandom.State.Xor4096>;
  readonly #int32: () => number;

  constructor(state: RandomState) {
    this.#generator = xor4096('', { state });
    // eslint-disable-next-line @typescript-eslint/unbound-method -- a closure, which uses no `this`
    this.#int32 = this.#generator.int32;
  }

  /** The whole state comes from a hash, because seedrandom's own seeding maps similar texts to similar states. */
  static derive(seed: string, purpose: string, index = 0): RandomStream {
    const bytes = createHash('shake256', { outputLength: 4 * (STATE_WORDS + 1) })
      .update(JSON.stringify([seed, purpose, index]))
      .digest();
    const X = Array.from({ length: STATE_WORDS }, (_, k) => bytes.readInt32LE(4 * k));
    return new RandomStream({ X, w: bytes.readInt32LE(4 * STATE_WORDS), i: 0 });
  }

  /** Uniform on 0 … bound − 1, without bias. Needs 1 ≤ bound ≤ 2^32. */
  below(bound: number): number {
    // Written so that V8 divides integers and sets up no loop. A bound of 1 divides by 0, which truncates to 0.
    const value = ((this.#int32() >>> 0) / ((WORD / bound) >>> 0)) >>> 0;
    return value < bound ? value : this.below(bound);
  }

  /** Uniform on (0, 1), with 53 random bits. */
  uniform(): number {
    return this.#generator.double();
  }

  /** Uniform on (0, 1) for accept-or-reject tests: 32 bits, and 64 near zero, where rare acceptances need them. */
  variate(): number {
    const word = this.#int32() >>> 0;
    return (word + (word < 0x10000 ? ((this.#int32() >>> 0) + 0.5) / WORD : 0.5)) / WORD;
  }

  /** A uniformly random permutation of 0 … n − 1. */
  permutation(n: number): Int32Array {
    const values = new Int32Array(n);
    for (let i = 0; i < n; i++) {
      const j = this.below(i + 1);
      values[i] = values[j];
      values[j] = i;
    }
    return values;
  }

  save(): RandomState {
    return this.#generator.state();
  }
}
