// 2D orders: permutations, with the swap move of Surya, arXiv:1110.6244.
import { range } from 'es-toolkit/math';
import { checkedPermutation } from '../../../causal-set/basics/permutation.js';
import { CausalSet } from '../../../causal-set/causal-set.js';
import { realise } from '../../../causal-set/realiser.js';
import { InputError } from '../../../support/errors.js';
import { logFactorial } from '../../../support/lists.js';
import { option } from '../../../support/options.js';
import type { RandomStream } from '../../../support/random-stream.js';
import { fractionSchema } from '../../../support/validation.js';
import {
  STARTS,
  partialShareSchema,
  type Ensemble,
  type EnsembleDefinition,
  type Moves,
  type StartSet,
  type StartName,
} from '../ensemble.js';
import { publishedFit } from './published-fit.js';
import { swapDrawer, swapMoves, type PointMove } from './swaps.js';

export class TwoDOrders implements Ensemble {
  readonly evaluator: Ensemble['evaluator'];
  readonly moveWidth = 2;
  readonly draw: Ensemble['draw'];

  constructor(
    private readonly n: number,
    moves: Moves,
    others?: readonly PointMove[],
  ) {
    this.evaluator = { move: moves.pass > 0 || moves.reinsertion > 0 || moves.hop > 0 ? 'pass' : 'swap' };
    this.draw = swapDrawer(n, moves, others);
  }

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

  fromSet({ source, set, path }: StartSet): Int32Array {
    const permutation = 'permutation' in source ? source.permutation : realise(set)?.permutation;
    if (permutation) return permutation;
    throw new InputError(
      `${path} is not a 2D order: no two linear orders have it as their intersection; --ensemble poset takes any causal set`,
    );
  }

  causalSet(state: Float64Array): CausalSet {
    return CausalSet.fromPermutation(Int32Array.from(state));
  }
}

export const swapOptions = {
  passFraction: option(
    fractionSchema,
    'the share of swaps made in passes, 1 in scans that cross the transition',
    0,
  ),
  localFraction: option(fractionSchema, 'the share of neighbours among the other swaps', 0),
  reinsertFraction: option(
    fractionSchema,
    'the share of moves that put one point back anywhere in its row',
    0,
  ),
  hopFraction: option(
    partialShareSchema,
    'the share of moves that take a point from beside its twin to beside another',
    0,
  ),
};

export const twoDOrders: EnsembleDefinition<typeof swapOptions> = {
  options: swapOptions,
  moveOptions: ['localFraction', 'passFraction', 'reinsertFraction', 'hopFraction'],
  starts: STARTS,
  moves: swapMoves,
  create: ({ n }, moves) => new TwoDOrders(n, moves),
  walkerBytes: (n) => 1000 * n,
  sourceOf: (state, n) => (state.length === n ? { permutation: checkedPermutation(state) } : undefined),
  // Smaller sets have no layers to hop between.
  crossingMoves: (n) => ({ passFraction: 1, reinsertFraction: 1 / n, hopFraction: n > 12 ? 0.5 / n : 0 }),
  publishedFit,
  logStates: logFactorial,
  freeAbundances(n) {
    const harmonic = [0];
    for (let k = 1; k <= n; k++) harmonic.push(harmonic[k - 1] + 1 / k);
    return range(n - 1).map((m) => (n + m + 1) * (harmonic[n] - harmonic[m]) - 2 * (n - m));
  },
};
