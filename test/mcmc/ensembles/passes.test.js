import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import * as assert from 'uvu/assert';
import { scan, systemInfo } from '../../../dist/index.js';
import { plainChain } from '../../../dist/mcmc/chain-spec.js';
import { linearActionOf } from '../../../dist/mcmc/configuration.js';
import { createEnsemble, parseModel } from '../../../dist/mcmc/model.js';
import { Simulation } from '../../../dist/mcmc/simulation.js';
import { addon, resolveKernel } from '../../../dist/native/addon.js';
import { scratch } from '../../helpers/cli.js';
import { action2d, countPermutation, exact2dOrders, permutations } from '../../helpers/enumeration.js';
import { assertOneChain, assertAgrees, disagreements, sample } from '../../helpers/harness.js';
import { suite } from '../../helpers/suite.js';

const test = suite('passes');
const { kernels } = await systemInfo();

test('they sample the exact means, at β = 0 and negative β too', async () => {
  for (const [n, epsilon, betas] of [
    [7, 0.5, [0, 0.9, -1.5]],
    [6, 1, [0.1]],
  ]) {
    const exact = exact2dOrders(n, epsilon);
    for (const beta of betas) {
      const rows = await sample({ n, epsilon, beta, passFraction: 1, sweeps: 30_000 });
      assertAgrees(rows, exact(beta));
      assert.match(disagreements(rows, exact(beta + 0.1)).join(), 'action');
    }
  }
});

/** The chance of going from each order to each other in one pass, found by forcing every sequence of verdicts. */
function passMatrix(n, epsilon, beta, pass) {
  const model = parseModel({ n, epsilon, passFraction: 1 });
  const [ensemble, { weights, constant }] = [createEnsemble(model), linearActionOf(model)];
  const states = [...permutations(n)];
  const indexOf = new Map(states.map((state, index) => [state.join(), index]));
  const block = new Float64Array(3 * (n - 1));
  ensemble.draw({ variate: () => 0 }, block, n - 1, 1, pass * (n - 1));
  const matrix = states.map((state) => {
    const row = new Float64Array(states.length);
    for (let verdicts = 0; verdicts < 2 ** (n - 1); verdicts++) {
      const chain = new (addon().Metropolis)(
        ensemble.evaluator,
        Float64Array.from(state),
        weights,
        constant,
        resolveKernel(),
      );
      let chance = 1;
      for (let step = 0; step < n - 1; step++) {
        const proposal = block.slice(3 * step, 3 * step + 3);
        // The variate lies just beside the threshold that a plain recount gives.
        const before = chain.state();
        const [i, j] = [1, 2].map((k) => (proposal[k] < n ? proposal[k] : before.indexOf(proposal[k] - n)));
        const [from, to] = [before, before.with(i, before[j]).with(j, before[i])].map((values) =>
          action2d(n, countPermutation(values).abundances, epsilon),
        );
        const threshold = Math.min(1, Math.exp(-beta * (to - from)));
        const accepts = (verdicts >> step) & 1;
        chance *= accepts ? threshold : 1 - threshold;
        proposal[0] = threshold * (accepts ? 1 - 1e-6 : 1 + 1e-6);
        chain.advance(proposal, 1, Float64Array.of(beta), new Float64Array(4));
      }
      row[indexOf.get(chain.state().join())] += chance;
      chain.close();
    }
    return row;
  });
  return { matrix, actions: states.map((state) => action2d(n, countPermutation(state).abundances, epsilon)) };
}

test('the transition matrix of each course leaves the exact distribution fixed, and no other', () => {
  for (const [beta, pass] of [
    [0.8, 0],
    [0.8, 1],
    [-0.6, 0],
    [-0.6, 1],
  ]) {
    const { matrix, actions } = passMatrix(5, 0.5, beta, pass);
    const shift = (at) => {
      const weights = actions.map((action) => Math.exp(-at * action));
      return Math.max(
        ...weights.map((weight, to) =>
          Math.abs(matrix.reduce((sum, row, from) => sum + weights[from] * row[to], 0) / weight - 1),
        ),
      );
    };
    assert.ok(shift(beta) < 1e-12, `${shift(beta)}`);
    assert.ok(shift(1.1 * beta) > 0.01);
  }
});

test('far swaps remain, so at β = 0 every order is visited', async () => {
  for (const [n, count] of [
    [2, 2],
    [3, 6],
    [5, 120],
  ]) {
    const rows = await sample({ n, beta: 0, passFraction: 1, sweeps: 3000, record: ['state'] });
    assert.is(new Set(rows.map(({ state }) => state.join())).size, count);
  }
});

test('kernels, sizes of block and the per-proposal stream give one chain, which does not drift', async () => {
  for (const [n, epsilon] of [
    [17, 1],
    [65, 0.21],
    [140, 0.1],
    [260, 0.21],
    [260, 0.02],
  ]) {
    await assertOneChain({ n, epsilon, beta: 30 / n, passFraction: 0.9 }, kernels);
  }
});

test('a chain that is saved at any proposal, within a pass too, goes on as if it had not been', () => {
  const spec = plainChain(parseModel({ n: 9, epsilon: 0.5, passFraction: 1, seed: 'saved' }), 0.7, 'test');
  const advance = (simulation, count) => {
    for (const end = simulation.proposals + count; simulation.proposals < end; simulation.settle())
      simulation.evaluate(simulation.draw(end - simulation.proposals));
    return simulation;
  };
  const whole = advance(new Simulation(spec, {}), 150).save();
  for (let stop = 1; stop < 80; stop++) {
    const saved = JSON.parse(JSON.stringify(advance(new Simulation(spec, {}), stop).save()));
    assert.equal(advance(new Simulation(spec, {}, saved), 150 - stop).save(), whole);
  }
});

test("a scan chooses passes and reinsertions, and stores them, unless it is given the first release's moves", async () => {
  const movesOf = async (options) => {
    const { out } = await scan({
      n: [10, 20],
      beta: [0, 1],
      sweeps: 200,
      chains: 1,
      out: scratch(),
      ...options,
    });
    return JSON.parse(readFileSync(join(out, 'scan.json'), 'utf8')).points.map(({ moves }) => moves);
  };
  assert.equal(
    (await movesOf({})).map(({ pass, reinsertion }) => [pass, reinsertion]),
    [
      [0.72, 0.1],
      [0.833625, 0.05],
    ],
  );
  assert.equal((await movesOf({ localFraction: 0.9 }))[0], { swap: 0.1, 'neighbour-swap': 0.9 });
  assert.equal((await movesOf({ method: 'independent' }))[0], { swap: 1, 'neighbour-swap': 0 });
});

test.run();
