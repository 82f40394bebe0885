// Transitive percolation: relate each pair i < j with probability p, and close transitively.
import { InputError } from '../support/errors.js';
import { option } from '../support/options.js';
import type { RandomStream } from '../support/random-stream.js';
import { numberThat } from '../support/validation.js';
import { bitRowFamily, type RowFiller } from './bit-rows.js';
import type { SetKind } from './family.js';

/**
 * Builds each future from the finished futures above it. A pair that transitivity already relates needs no coin,
 * and the other coins are skipped from one success to the next, so there is one random number for each link.
 */
function rowFiller(p: number, n: number, random: RandomStream): RowFiller {
  const failuresBeforeSuccess = () =>
    p === 0 ? Infinity : Math.floor(Math.log(random.uniform()) / Math.log1p(-p));
  let failures = failuresBeforeSuccess();
  return (i, rowOf) => {
    const row = rowOf(i);
    for (let j = i + 1; j < n; j++) {
      const word = row[j >>> 5];
      if (word === 0xffffffff) j |= 31;
      else if (((word >>> j) & 1) === 0 && failures-- === 0) {
        row[j >>> 5] |= 1 << j;
        const future = rowOf(j);
        for (let w = j >>> 5; w < row.length; w++) row[w] |= future[w];
        failures = failuresBeforeSuccess();
      }
    }
  };
}

const probability = numberThat((p) => p >= 0 && p <= 1, 'a probability from 0 to 1');
const options = { p: option(probability, 'the chance that a pair is related, before the closure') };

export const percolation: SetKind<typeof options> = {
  options,
  create({ p }) {
    if (p === undefined) throw new InputError('percolation needs p, the probability of a relation');
    return bitRowFamily({ p }, (n, random) => rowFiller(p, n, random));
  },
};
