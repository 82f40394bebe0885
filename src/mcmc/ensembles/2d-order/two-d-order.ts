// 2D orders: permutations, with the swap move of Surya, arXiv:1110.6244.
import * as v from 'valibot';
import { CausalSet } from '../../../causal-set/causal-set.js';
import type { RandomStream } from '../../../support/random-stream.js';
import { InputError } from '../../../support/errors.js';
import { fractionSchema } from '../../../support/validation.js';
import type { Ensemble, EnsembleDefinition, StartName } from '../ensemble.js';

// Every swap flips the permutation's parity, so a chain that accepted them all would be periodic. Both moves
// therefore propose to hold about as often as they propose any one swap.

function drawPair(random: RandomStream, n: number, block: Float64Array, at: number): void {
  const pairs = n * (n - 1);
  const pair = random.below(pairs + 2) | 0;
  const first = (pair / (n - 1)) | 0;
  const second = pair - first * (n - 1);
  block[at] = pair < pairs ? first : 0;
  // The shift is 1 if second >= first, without a branch that would be mispredicted half the time.
  block[at + 1] = pair < pairs ? second + ((first - second - 1) >>> 31) : 0;
}

/** Adjacent positions, or, numbered from n, adjacent values. Either adds or removes one link. */
function drawNeighbours(random: RandomStream, n: number, block: Float64Array, at: number): void {
  const first = random.below(2 * n - 1);
  block[at] = first;
  block[at + 1] = first === n - 1 ? first : first + 1;
}

class TwoDOrders implements Ensemble {
  readonly evaluator = { move: 'swap' };
  readonly moveWidth = 2;

  constructor(
    private readonly n: number,
    private readonly localFraction: number,
  ) {}

  start(name: StartName, random: RandomStream): Float64Array {
    const { n } = this;
    if (name === 'random') return Float64Array.from(random.permutation(n));
    const lower = n >> 1;
    const valueAt = {
      chain: (i: number) => i,
      antichain: (i: number) => n - 1 - i,
      layers: (i: number) => (i < lower ? lower - 1 - i : n - 1 - (i - lower)),
    }[name];
    return Float64Array.from({ length: n }, (_, i) => valueAt(i));
  }

  check(state: readonly number[]): void {
    const { n } = this;
    if (state.length !== n) throw new InputError(`start has ${state.length} entries, but n is ${n}`);
    const present = new Set(state);
    for (let value = 0; value < n; value++) {
      if (!present.has(value))
        throw new InputError(`start is no permutation of 0 to ${n - 1}: it lacks ${value}`);
    }
  }

  draw(random: RandomStream, block: Float64Array, count: number): void {
    const { n, localFraction } = this;
    for (let at = 0; at < 3 * count; at += 3) {
      block[at] = random.variate();
      if (localFraction > 0 && random.variate() < localFraction) drawNeighbours(random, n, block, at + 1);
      else drawPair(random, n, block, at + 1);
    }
  }

  causalSet(state: Float64Array): CausalSet {
    return CausalSet.fromPermutation(Int32Array.from(state));
  }
}

export const twoDOrders: EnsembleDefinition = {
  parameters: { localFraction: v.optional(fractionSchema, 0) },
  create: ({ n, localFraction }) => new TwoDOrders(n, localFraction as number),
};
