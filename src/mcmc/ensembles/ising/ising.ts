// Ising spins on the elements of a 2D order, coupled along its links, after Glaser, arXiv:1802.02519.
import { mapValues } from 'es-toolkit/object';
import type { CausalSet } from '../../../causal-set/causal-set.js';
import type { Measured, ObservableDefinition } from '../../../observables/observable.js';
import { withPowers } from '../../../observables/powers.js';
import { InputError } from '../../../support/errors.js';
import { logFactorial, sumOf } from '../../../support/lists.js';
import { option } from '../../../support/options.js';
import type { RandomStream } from '../../../support/random-stream.js';
import { fractionSchema, numberThat } from '../../../support/validation.js';
import { swapMoves } from '../2d-order/swaps.js';
import { TwoDOrders, swapOptions, twoDOrders } from '../2d-order/two-d-order.js';
import {
  STARTS,
  twoMoves,
  withMove,
  type Ensemble,
  type EnsembleDefinition,
  type Moves,
  type StartSet,
  type StartName,
} from '../ensemble.js';

/** Two layers whose spins are those that a negative β favours. In `layers` they suit a positive one. */
const OPPOSITE_LAYERS = 'opposite-layers';
/** Beside a stronger coupling, fixed point would blur the weights of the geometry. */
const MAX_COUPLING = 1000;
/** In a sweep of N(N−1)/2 proposals, for each element. */
const FLIPS = 4;
const MAX_FLIP_SHARE = 0.2;

/** Σ s_x s_y over the links. Those that start on one element form a staircase. */
function linkSum(state: Float64Array, n: number): number {
  let sum = 0;
  for (let x = 0; x < n; x++) {
    for (let y = x + 1, least = n; y < n; y++) {
      if (state[y] < state[x] || state[y] > least) continue;
      least = state[y];
      sum += state[n + x] * state[n + y];
    }
  }
  return sum;
}

/** A state is a permutation, and then the spin of each of its elements. */
class SpinsOnOrders implements Ensemble {
  readonly evaluator: Ensemble['evaluator'];
  readonly moveWidth = 2;
  readonly draw: Ensemble['draw'];
  readonly #orders: TwoDOrders;

  constructor(
    private readonly n: number,
    private readonly coupling: number,
    moves: Moves,
  ) {
    this.#orders = new TwoDOrders(n, moves, [
      { share: moves.flip ?? 0, first: 5 * n, places: n },
      { share: moves['cluster-flip'] ?? 0, first: 6 * n, places: n },
    ]);
    this.evaluator = { ...this.#orders.evaluator, coupling };
    this.draw = this.#orders.draw;
  }

  start(name: StartName | typeof OPPOSITE_LAYERS, random: RandomStream): Float64Array {
    const { n, coupling } = this;
    const order = this.#orders.start(name === OPPOSITE_LAYERS ? 'layers' : name, random);
    const alternates = coupling > 0 !== (name === OPPOSITE_LAYERS);
    const spinAt = (position: number) => {
      if (name === 'random') return 2 * random.below(2) - 1;
      const layer = name === 'chain' ? position : Number(position >= n >> 1);
      return alternates && layer % 2 === 1 ? -1 : 1;
    };
    return Float64Array.from([...order, ...order.map((_, position) => spinAt(position))]);
  }

  check(state: readonly number[]): void {
    const { n } = this;
    if (state.length !== 2 * n)
      throw new InputError(
        `start has ${state.length} entries, but needs a permutation of ${n} and then ${n} spins`,
      );
    this.#orders.check(state.slice(0, n));
    const odd = state.slice(n).find((spin) => Math.abs(spin) !== 1);
    if (odd !== undefined) throw new InputError(`a spin of start is ${odd}, but must be 1 or -1`);
  }

  fromSet(start: StartSet): ArrayLike<number> {
    if (start.state?.ensemble === 'ising') return start.state.numbers;
    const order = this.#orders.fromSet(start);
    start.note(`${start.path} has no spins, so all start as 1`);
    return [...order, ...order.map(() => 1)];
  }

  causalSet(state: Float64Array): CausalSet {
    return this.#orders.causalSet(state.subarray(0, this.n));
  }

  matterAction(state: Float64Array): number {
    // Adding 0 turns −0 into 0.
    return this.coupling * linkSum(state, this.n) + 0;
  }
}

const options = {
  coupling: option(
    numberThat((x) => Math.abs(x) <= MAX_COUPLING, `from -${MAX_COUPLING} to ${MAX_COUPLING}`),
    'J, in the action J s s of each link; beta J < 0 is ferromagnetic',
    -1,
  ),
  ...swapOptions,
  flipFraction: option(
    numberThat((x) => x > 0 && x <= 0.9, 'above 0 and at most 0.9, as spins and geometry must both move'),
    `the share of moves that flip spins (default: ${2 * FLIPS}/N, and at most ${MAX_FLIP_SHARE})`,
  ),
  clusterFraction: option(fractionSchema, 'the share of those that flip a whole cluster (default: 1/N)'),
};

const term = (label: string, name: 'geometry' | 'matter'): ObservableDefinition => ({
  type: 'float64',
  label,
  measure: ({ terms }) => terms![name],
});

const magnetizationOf = ({ state, n }: Measured) => Math.abs(sumOf(state.subarray(n))) / n;

export const ising: Omit<EnsembleDefinition<typeof options>, 'parameters'> & {
  parameters: { coupling: string };
} = {
  options,
  parameters: { coupling: 'J' },
  moveOptions: [...twoDOrders.moveOptions!, 'flipFraction', 'clusterFraction'],
  starts: [...STARTS, OPPOSITE_LAYERS],
  observables: {
    geometry_action: term('action of the geometry', 'geometry'),
    spin_action: term('action of the spins', 'matter'),
    ...withPowers('magnetization', 'magnetization m = |Σs| / N', magnetizationOf),
  },
  orderParameter: 'magnetization',
  moves(given) {
    const { n, flipFraction = Math.min((2 * FLIPS) / n, MAX_FLIP_SHARE), clusterFraction = 1 / n } = given;
    const { flip, ...geometry } = withMove(swapMoves(given), 'flip', flipFraction);
    return {
      ...geometry,
      ...mapValues(twoMoves('flip', 'cluster-flip', clusterFraction), (share) =>
        Number((share * flip).toPrecision(12)),
      ),
    };
  },
  create: ({ n, coupling }, moves) => new SpinsOnOrders(n, coupling, moves),
  walkerBytes: (n) => twoDOrders.walkerBytes(n) + 100 * n,
  sourceOf: (state, n) => (state.length === 2 * n ? twoDOrders.sourceOf(state.subarray(0, n), n) : undefined),
  spinsOf: (state) => state.slice(state.length / 2),
  crossingMoves: (n) => twoDOrders.crossingMoves!(n),
  logStates: (n) => logFactorial(n) + n * Math.LN2,
  // Free spins add nothing to the mean action.
  freeAbundances: (n) => twoDOrders.freeAbundances!(n),
};
