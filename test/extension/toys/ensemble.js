// 2D orders under a crown: their last elements are a chain above all others.
import * as v from 'valibot';
import { CausalSet } from '../../../dist/causal-set/causal-set.js';
import { ENSEMBLES } from '../../../dist/mcmc/ensemble-list.js';
import { option } from '../../../dist/support/options.js';

ENSEMBLES.crowned = {
  options: { crown: option(v.number(), 'elements in the crown', 1) },
  starts: ['random', 'layers', 'flat'],
  observables: { first_value: { type: 'int32', measure: ({ state }) => state[0] } },
  moves: () => ({ 'swap-below': 1 }),
  walkerBytes: (n) => 100 * n,
  sourceOf: (state) => ({ permutation: Int32Array.from(state) }),
  create({ n, crown }) {
    const free = n - crown;
    return {
      evaluator: { move: 'swap' },
      moveWidth: 2,
      start(name, random) {
        const state = Float64Array.from({ length: n }, (_, i) => (i < free ? free - 1 - i : i));
        if (name === 'random') state.set(random.permutation(free));
        return state;
      },
      check() {},
      fromSet: ({ source }) => source.permutation,
      draw(random, block, count) {
        for (let k = 0; k < count; k++)
          block.set([random.variate(), random.below(free), random.below(free)], 3 * k);
      },
      causalSet: (state) => CausalSet.fromPermutation(state),
    };
  },
};
