// All naturally labelled posets, with the relation and link moves of Henson, Rideout, Sorkin and Surya,
// arXiv:1504.05902. core/mcmc/poset/poset.hpp defines the two.
import { CausalSet } from '../../../causal-set/causal-set.js';
import type { EvaluatorDescription } from '../../../native/metropolis.js';
import { InputError } from '../../../support/errors.js';
import { option } from '../../../support/options.js';
import type { RandomStream } from '../../../support/random-stream.js';
import { fractionSchema } from '../../../support/validation.js';
import {
  STARTS,
  twoMoves,
  withMove,
  type Ensemble,
  type EnsembleDefinition,
  type StartSet,
  type StartName,
} from '../ensemble.js';

/** A state holds up to n²/4 links, and is part of every checkpoint. */
export const MAX_POSET_ELEMENTS = 1024;

/** Its kind, after the relation move and the link move. */
const REINSERTION = 2;

/** The links between neighbouring layers that `linked` keeps. Layer k runs from `edges[k]` to `edges[k + 1]`. */
function layered(edges: number[], linked: () => boolean): Float64Array {
  const links: number[] = [];
  for (let layer = 1; layer + 1 < edges.length; layer++) {
    for (let from = edges[layer - 1]; from < edges[layer]; from++) {
      for (let to = edges[layer]; to < edges[layer + 1]; to++) if (linked()) links.push(from, to);
    }
  }
  return Float64Array.from(links);
}

class Posets implements Ensemble {
  readonly evaluator: EvaluatorDescription;
  readonly moveWidth: number;

  constructor(
    private readonly n: number,
    private readonly reinsertionShare = 0,
  ) {
    if (n > MAX_POSET_ELEMENTS) {
      throw new InputError(`n must be at most ${MAX_POSET_ELEMENTS} in the poset ensemble, not ${n}`);
    }
    this.evaluator = { move: 'poset', n, reinserts: reinsertionShare > 0 };
    this.moveWidth = reinsertionShare > 0 ? 4 + Math.ceil(n / 32) : 3;
  }

  start(name: StartName, random: RandomStream): Float64Array {
    const { n } = this;
    // No way is known to draw a uniform poset directly, but almost all large ones have these three layers.
    const quarter = Math.ceil(n / 4);
    if (name === 'random') return layered([0, quarter, n - quarter, n], () => random.below(2) === 1);
    const chain = Array.from({ length: n + 1 }, (_, edge) => edge);
    return layered({ chain, antichain: [0, n], layers: [0, n >> 1, n] }[name], () => true);
  }

  check(state: readonly number[]): void {
    if (state.length % 2 !== 0)
      throw new InputError('a start of a poset must be pairs: from, to, from, to …');
    for (let at = 0; at < state.length; at += 2) {
      const [from, to] = [state[at], state[at + 1]];
      if (Number.isInteger(from) && Number.isInteger(to) && from >= 0 && from < to && to < this.n) continue;
      throw new InputError(
        `start has the pair ${from}, ${to}: each must be two elements from 0 to ${this.n - 1}, the smaller first`,
      );
    }
  }

  /** Elements are renumbered only if the file's numbering is not natural. */
  fromSet({ set }: StartSet): Int32Array {
    const links = set.links();
    if (links.every((from, at) => at % 2 === 1 || from < links[at + 1])) return links;
    const labels = new Int32Array(set.n);
    set.linearExtension().forEach((element, label) => (labels[element] = label));
    return links.map((element) => labels[element]);
  }

  /**
   * Any move, on any pair. The two elements are drawn independently, and the chain holds if they are the
   * same: at n = 2 every other proposal changes the state, which would make the chain periodic.
   */
  draw(random: RandomStream, block: Float64Array, count: number): void {
    const { n, reinsertionShare } = this;
    const width = 1 + this.moveWidth;
    for (let at = 0; at < width * count; at += width) {
      block[at] = random.variate();
      const choice = random.below(2 * n * n) | 0;
      const pair = choice >> 1;
      const first = (pair / n) | 0;
      block[at + 1] = choice & 1;
      block[at + 2] = first;
      block[at + 3] = pair - first * n;
      if (reinsertionShare === 0 || random.variate() >= reinsertionShare) continue;
      block[at + 1] = REINSERTION;
      block[at + 4] = random.variate();
      for (let coins = at + 5; coins < at + width; coins++) block[coins] = random.below(2 ** 32);
    }
  }

  causalSet(state: Float64Array): CausalSet {
    return CausalSet.fromEdges(this.n, state);
  }
}

const options = {
  reinsertFraction: option(
    fractionSchema,
    'the share of moves that give one element a new past and future',
    0,
  ),
};

export const posets: EnsembleDefinition<typeof options> = {
  options,
  moveOptions: ['reinsertFraction'],
  starts: STARTS,
  moves: ({ reinsertFraction }) =>
    withMove(twoMoves('relation', 'link', 1 / 2), 'reinsertion', reinsertFraction),
  create: ({ n }, moves) => new Posets(n, moves.reinsertion),
  // Without them, even a cold phase of 14 elements changes its layers too slowly.
  crossingMoves: (n) => ({ reinsertFraction: Math.min(2 / n, 0.1) }),
  walkerBytes: (n) => 2.5 * n * n,
  logStates: (n) => (Math.LN2 * n * (n - 1)) / 2,
  sourceOf: (state, n) => CausalSet.fromEdges(n, state),
};
