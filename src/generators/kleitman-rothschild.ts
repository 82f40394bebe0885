// Kleitman-Rothschild orders, which almost all large posets resemble: three layers of n/4, n/2 and n/4 elements.
// Each pair in neighbouring layers is related with probability 1/2, and the bottom precedes the whole top.
import type { RandomStream } from '../support/random-stream.js';
import { bitRowFamily, type RowFiller } from './bit-rows.js';
import type { SetKind } from './family.js';

const ALL = 0xffffffff;

/** Sets those of the bits `from` … `to − 1` that are set in the words that `nextWord` gives. */
function setBits(row: Uint32Array, from: number, to: number, nextWord: () => number): void {
  for (let w = from >>> 5; 32 * w < to; w++) {
    const mask = (ALL << Math.max(from - 32 * w, 0)) & (ALL >>> Math.max(32 * w + 32 - to, 0));
    row[w] |= mask & nextWord();
  }
}

function rowFiller(n: number, random: RandomStream): RowFiller {
  const middle = Math.floor((n + 1) / 4);
  const top = n - middle;
  const coins = () => random.below(2 ** 32);
  return (i, rowOf) => {
    if (i < middle) setBits(rowOf(i), middle, top, coins);
    if (i < top) setBits(rowOf(i), top, n, i < middle ? () => ALL : coins);
  };
}

export const kleitmanRothschild: SetKind<Record<never, never>> = {
  options: {},
  create: () => bitRowFamily({}, rowFiller),
};
