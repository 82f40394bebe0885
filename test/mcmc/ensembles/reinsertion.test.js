import * as assert from 'uvu/assert';
import { systemInfo } from '../../../dist/index.js';
import { linearActionOf } from '../../../dist/mcmc/configuration.js';
import { createEnsemble, parseModel } from '../../../dist/mcmc/model.js';
import { addon } from '../../../dist/native/addon.js';
import { RandomStream } from '../../../dist/support/random-stream.js';
import { action2d, countPermutation, exact2dOrders } from '../../helpers/enumeration.js';
import { assertAgrees, assertOneChain, disagreements, sample } from '../../helpers/harness.js';
import { suite } from '../../helpers/suite.js';

const test = suite('reinsertion in 2D orders');
const { kernels } = await systemInfo();

test('alone and among passes, it samples the exact means, at β = 0 and negative β too', async () => {
  const exact = exact2dOrders(7, 0.5);
  for (const [beta, moves] of [
    [0, { reinsertFraction: 1 }],
    [0.9, { reinsertFraction: 1 }],
    [1.2, { hopFraction: 0.7 }],
    [-1.5, { hopFraction: 0.1, reinsertFraction: 1 / 7, passFraction: 1 }],
  ]) {
    const rows = await sample({ n: 7, epsilon: 0.5, beta, ...moves, sweeps: 20_000 });
    assertAgrees(rows, exact(beta));
    assert.match(disagreements(rows, exact(beta + 0.1)).join(), 'action');
  }
});

test('it samples an action function too', async () => {
  const action = (set) => action2d(5, set.abundances(), 0.5);
  const rows = await sample({ n: 5, beta: 1, action, reinsertFraction: 0.5, sweeps: 2500 });
  assertAgrees(rows, exact2dOrders(5, 0.5)(1));
  assert.match(disagreements(rows, exact2dOrders(5, 0.5)(1.5)).join(), 'action');
});

const inverse = (values) => values.map((_, value) => values.indexOf(value));

test('each place gets the share that a recount gives it, on both axes, under a window, in every kernel', () => {
  const [n, epsilon, weight] = [9, 0.21, Float64Array.of(3, 1.5, 20)];
  const model = parseModel({ n, epsilon, reinsertFraction: 1 });
  const { weights, constant } = linearActionOf(model);
  const state = Array.from(RandomStream.derive('reinsertion', 'test').permutation(n));
  const chance = (values) => {
    const offset = action2d(n, countPermutation(values).abundances, epsilon) - weight[1];
    return Math.exp(-weight[0] * offset - (weight[2] * offset ** 2) / 2);
  };
  for (let place = 0; place < 2 * n; place++) {
    const turn = place < n ? (values) => values : inverse;
    const others = turn(state).toSpliced(place % n, 1);
    const targets = state.map((_, to) => turn(others.toSpliced(to, 0, turn(state)[place % n])));
    const total = targets.reduce((sum, target) => sum + chance(target), 0);
    let below = 0;
    for (const target of targets) {
      const ends = [below + 1e-6, (below += chance(target) / total) - 1e-6];
      for (const [variate, kernel] of ends.flatMap((end) => kernels.map((kernel) => [end, kernel]))) {
        const { evaluator } = createEnsemble(model);
        const chain = new (addon().Metropolis)(
          evaluator,
          Float64Array.from(state),
          weights,
          constant,
          kernel,
        );
        chain.advance(Float64Array.of(0.999, 2 * n + place, variate), 1, weight, new Float64Array(4));
        assert.equal(Array.from(chain.state()), target);
        chain.close();
      }
    }
  }
});

test('hops change the sizes of the layers, where swaps are frozen', async () => {
  const cold = { n: 40, epsilon: 0.5, beta: 3, start: 'layers', warmup: 0, sweeps: 30 };
  const lowerSizes = async (moves) =>
    new Set((await sample({ ...cold, ...moves, observables: ['minimal'] })).map((row) => row.minimal));
  assert.equal([...(await lowerSizes({}))], [20]);
  assert.ok((await lowerSizes({ hopFraction: 0.1 })).has(19));
});

test('kernels, sizes of block and the per-proposal stream give one chain, which does not drift', async () => {
  for (const [n, epsilon] of [
    [2, 0.5],
    [17, 1],
    [64, 0.21],
    [129, 0.1],
    [260, 0.21],
  ]) {
    const moves = { passFraction: 0.9, reinsertFraction: 0.05 };
    const proposals = await assertOneChain({ n, epsilon, beta: 30 / n, ...moves }, kernels);
    assert.ok(proposals.some(({ move, accepted }) => move[0] >= 2 * n && (accepted || n === 2)));
    const hops = await assertOneChain(
      { n, epsilon, beta: 30 / n, start: 'layers', hopFraction: 0.5 },
      kernels,
    );
    assert.ok(n === 2 || hops.some(({ move, accepted }) => move[0] >= 4 * n && accepted));
  }
});

test.run();
