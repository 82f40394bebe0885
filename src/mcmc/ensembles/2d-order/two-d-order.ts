// 2D orders: permutations, with the swap move of Surya, arXiv:1110.6244.
import { range } from 'es-toolkit/math';
import { checkedPermutation } from '../../../causal-set/basics/permutation.js';
import { CausalSet } from '../../../causal-set/causal-set.js';
import { toCausalSet } from '../../../causal-set/source.js';
import { InputError } from '../../../support/errors.js';
import { logFactorial } from '../../../support/lists.js';
import { option } from '../../../support/options.js';
import type { RandomStream } from '../../../support/random-stream.js';
import { fractionSchema } from '../../../support/validation.js';
import {
  STARTS,
  twoMoves,
  type Ensemble,
  type EnsembleDefinition,
  type StartFile,
  type StartName,
} from '../ensemble.js';
import { publishedFit, rangeAroundFit } from './published-fit.js';
import { realiser } from './realiser.js';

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
    private readonly neighbourShare: number,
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

  async fromFile({ source, path }: StartFile): Promise<Int32Array> {
    const permutation = 'permutation' in source ? source.permutation : realiser(await toCausalSet(source));
    if (permutation) return permutation;
    throw new InputError(
      `${path} is not a 2D order: no two linear orders have it as their intersection; --ensemble poset takes any causal set`,
    );
  }

  draw(random: RandomStream, block: Float64Array, count: number): void {
    const { n, neighbourShare } = this;
    for (let at = 0; at < 3 * count; at += 3) {
      block[at] = random.variate();
      if (neighbourShare > 0 && random.variate() < neighbourShare) drawNeighbours(random, n, block, at + 1);
      else drawPair(random, n, block, at + 1);
    }
  }

  causalSet(state: Float64Array): CausalSet {
    return CausalSet.fromPermutation(Int32Array.from(state));
  }
}

const options = {
  localFraction: option(
    fractionSchema,
    'the share of neighbour swaps, 0.9 in scans that cross the transition',
    0,
  ),
};

export const twoDOrders: EnsembleDefinition<typeof options> = {
  options,
  moveOptions: ['localFraction'],
  starts: STARTS,
  moves: ({ localFraction }) => twoMoves('swap', 'neighbour-swap', localFraction),
  create: ({ n }, moves) => new TwoDOrders(n, moves['neighbour-swap']),
  sourceOf: (state, n) => (state.length === n ? { permutation: checkedPermutation(state) } : undefined),
  // The cold phase rejects nearly all far swaps.
  crossingDefaults: { localFraction: 0.9 },
  betaRange: rangeAroundFit,
  publishedFit,
  logStates: logFactorial,
  freeAbundances(n) {
    const harmonic = [0];
    for (let k = 1; k <= n; k++) harmonic.push(harmonic[k - 1] + 1 / k);
    return range(n - 1).map((m) => (n + m + 1) * (harmonic[n] - harmonic[m]) - 2 * (n - m));
  },
};
