// Random orders that are drawn as a bit matrix, a row at a time.
import { setImmediate as nextTurn } from 'node:timers/promises';
import { CausalSet } from '../causal-set/causal-set.js';
import { assertSetFits, matrixWords } from '../causal-set/basics/footprint.js';
import type { RandomStream } from '../support/random-stream.js';
import { requireMemory } from '../support/memory.js';
import type { SetFamily } from './family.js';

const ROWS_PER_TURN = 128;

/** Sets bit j of row i for the elements j > i that follow i. The rows after i are finished. */
export type RowFiller = (i: number, rowOf: (element: number) => Uint32Array) => void;

export function bitRowFamily(
  parameters: object,
  fillerFor: (n: number, random: RandomStream) => RowFiller,
): SetFamily {
  return {
    parameters,
    form: 'relations',
    shape: {},
    assertFits(n) {
      // These rows, and the set's own matrix.
      requireMemory(2 * Uint32Array.BYTES_PER_ELEMENT * matrixWords(n), `drawing a set of ${n} elements`);
      assertSetFits(n);
    },
    async draw(n, random, signal) {
      const stride = Math.ceil(n / 32);
      const words = new Uint32Array(n * stride);
      const rows = Array.from({ length: n }, (_, i) => words.subarray(i * stride, (i + 1) * stride));
      const rowOf = (element: number) => rows[element];
      const fill = fillerFor(n, random);
      for (let i = n - 1; i >= 0; i--) {
        fill(i, rowOf);
        if (i % ROWS_PER_TURN === ROWS_PER_TURN - 1) await nextTurn(undefined, { signal });
      }
      return CausalSet.fromBitRows(n, words);
    },
  };
}
