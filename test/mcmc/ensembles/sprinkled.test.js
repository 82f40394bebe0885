import { readFileSync } from 'node:fs';
import * as assert from 'uvu/assert';
import { CausalSet, MarkovChain, createSpacetime } from '../../../dist/index.js';
import { plainChain } from '../../../dist/mcmc/chain-spec.js';
import { parseModel } from '../../../dist/mcmc/model.js';
import { sampleStream } from '../../../dist/mcmc/engine.js';
import { Simulation } from '../../../dist/mcmc/simulation.js';
import { RandomStream } from '../../../dist/support/random-stream.js';
import { sprinkle } from '../../../dist/spacetimes/sprinkle.js';
import { fixture } from '../../helpers/cli.js';
import { assertAgrees, collect, disagreements, estimate, meanOf, sample } from '../../helpers/harness.js';
import { suite } from '../../helpers/suite.js';

const test = suite('sprinkled sets');
const ensemble = 'sprinkled';
const references = JSON.parse(readFileSync(fixture('reference/ensembles.json')));
const reweighted = references['sprinkled, minkowski-diamond, 400000 reweighted sprinklings'];
const withError = (values) => Object.values(estimate(values));

for (const { n, dimension: dim, epsilon, beta, action, action_error, ordering_fraction } of reweighted) {
  test(`agrees with reweighted sprinklings in ${dim} dimensions, and not at the wrong β`, async () => {
    const options = { ensemble, n, dim, epsilon, sweeps: 10_000 };
    const rows = await sample({ ...options, beta });
    // The fraction comes without an error. It shares the action's effective number of samples.
    const spread = (name) => {
      const mean = meanOf(rows.map((row) => row[name]));
      return Math.sqrt(meanOf(rows.map((row) => (row[name] - mean) ** 2)));
    };
    const fractionError = (action_error * spread('ordering_fraction')) / spread('action');
    const expected = {
      action: [action, action_error],
      ordering_fraction: [ordering_fraction, fractionError],
    };
    assertAgrees(rows, expected);
    assert.match(disagreements(await sample({ ...options, beta: 1.3 * beta }), expected).join(), /action/);
  });
}

for (const moves of [
  { localFraction: 0 },
  { localFraction: 0.5 },
  { localFraction: 1 },
  { shiftFraction: 0.5 },
]) {
  test(`in the 2D diamond it agrees with all 2D orders at β > 0, with ${JSON.stringify(moves)}`, async () => {
    const { n, epsilon, beta, ...expected } = references['2d-order, exact, all n! permutations'][3];
    const options = { ensemble, n, epsilon, beta, ...moves, sweeps: 6000, stepsPerSweep: 80 };
    assertAgrees(await sample(options), expected);
  });
}

test('in the 2D diamond it agrees with a chain of 2D orders at a larger size', async () => {
  const options = { n: 24, epsilon: 0.3, beta: 0.6, sweeps: 2000 };
  const orders = await sample(options);
  const names = ['action', 'ordering_fraction', 'links', 'height'];
  const expected = Object.fromEntries(names.map((name) => [name, withError(orders.map((row) => row[name]))]));
  assertAgrees(await sample({ ...options, ensemble }), expected);
});

const REGIONS = [
  { spacetime: 'de-sitter-slab', dim: 2, eta0: 1.2 },
  { spacetime: 'de-sitter-slab', dim: 4, etaMin: -0.4, etaMax: 1 },
  { spacetime: 'flrw-slab', dim: 3, etaMin: -1, etaMax: 3 },
  { spacetime: 'flrw-slab', dim: 2, scaleFactor: { eta: [0, 1, 4], a: [0, 2, 0.5] } },
  { spacetime: 'minkowski-torus', dim: 3, aspect: 0.7 },
  { spacetime: 'minkowski-box', dim: 2, aspect: 3 },
  { spacetime: 'minkowski-diamond', dim: 4 },
];

/** Moments of each coordinate, which feel a wrong Hastings factor more than the order does. */
const momentsOf = (dim) =>
  Array.from({ length: 2 * dim }, (_, k) => ({
    name: `moment${k}`,
    measure({ state }) {
      let sum = 0;
      for (let at = k >> 1; at < state.length; at += dim) sum += state[at] ** (1 + (k & 1));
      return sum;
    },
  }));

for (const region of REGIONS) {
  test(`at β = 0 it agrees with independent sprinklings of ${JSON.stringify(region)}`, async () => {
    const n = 6;
    const spacetime = createSpacetime(region);
    const random = RandomStream.derive('independent', 'sprinklings');
    const sets = Array.from({ length: 4000 }, () => sprinkle(spacetime, n, random));
    const observables = momentsOf(region.dim);
    const expected = Object.fromEntries(
      observables.map(({ name, measure }) => [
        name,
        withError(sets.map((set) => measure({ state: set.coordinates }))),
      ]),
    );
    // Linked 100 sprinklings at a time, as linking has a fixed cost.
    const relations = [];
    const pairs = [0, 1, 2, 3, 4, 5].flatMap((j) => Array.from({ length: j }, (_, i) => [i, j]));
    for (let first = 0; first < 2000; first += 100) {
      const coordinates = Float64Array.from(
        sets.slice(first, first + 100).flatMap((set) => [...set.coordinates]),
      );
      const linked = await CausalSet.fromPoints({ geometry: spacetime.geometry, n: 100 * n, coordinates });
      for (let at = 0; at < 100 * n; at += n)
        relations.push(pairs.filter(([i, j]) => linked.precedes(at + i, at + j)).length);
    }
    expected.relations = withError(relations);
    // Each move with a Hastings factor must make most of a chain, or redraws would hide a wrong one.
    for (const moves of [{ localFraction: 1 }, { localFraction: 0.5, shiftFraction: 0.9 }]) {
      const options = { ensemble, ...region, n, beta: 0, ...moves, observables };
      assertAgrees(await sample({ ...options, sweeps: 1200, stepsPerSweep: 120 }), expected);
    }
  });
}

test('shifts close the gap between two layers, and the running action equals a recount', async () => {
  const options = {
    ensemble,
    spacetime: 'minkowski-torus',
    aspect: 0.1,
    n: 40,
    epsilon: 0.3,
    beta: 3,
    seed: 'gap',
  };
  const leastGap = async (shiftFraction) => {
    const observables = [
      {
        name: 'gap',
        measure({ state }) {
          const times = state.filter((_, at) => at % 2 === 0).sort();
          return Math.max(...times.slice(1).map((time, k) => time - times[k]));
        },
      },
    ];
    const chain = new MarkovChain({
      ...options,
      start: 'layers',
      warmup: 0,
      sweeps: 60,
      shiftFraction,
      observables,
    });
    const gaps = (await collect(chain.samples())).map(({ gap }) => gap);
    assert.is(chain.action, new MarkovChain({ ...options, start: chain.state }).action);
    return Math.min(...gaps) / gaps[0];
  };
  assert.ok((await leastGap(0.05)) < 0.7);
  assert.ok((await leastGap(0)) > 0.8);
});

test('the named starts are what their names say, inside every region', async () => {
  const extremes = [
    { spacetime: 'minkowski-box', aspect: 0.01 },
    { spacetime: 'flrw-slab', eta0: 3.1 },
  ];
  for (const region of [...REGIONS, ...extremes]) {
    for (const dim of [2, 3, 4]) {
      const shapes = [];
      for (const name of ['chain', 'antichain', 'layers']) {
        const options = { ensemble, ...region, dim, n: 41, beta: 1, seed: 1 };
        const { state } = new MarkovChain({
          ...options,
          start: new MarkovChain({ ...options, start: name }).state,
        });
        const { geometry } = createSpacetime({ ...region, dim });
        const set = await CausalSet.fromPoints({ geometry, n: 41, coordinates: state }, { threads: 1 });
        shapes.push(`${set.relationCount()} ${set.height()}`);
      }
      assert.equal(shapes, ['820 41', '0 1', '420 2'], JSON.stringify({ ...region, dim }));
    }
  }
});

test('the step shrinks in the warm-up only, so that the cold phase moves, however short a sweep is', async () => {
  for (const stepsPerSweep of [1, 500]) {
    const sweeps = 10_000 / stepsPerSweep;
    const cold = { ensemble, n: 30, dim: 4, epsilon: 0.5, start: 'layers', localFraction: 1, seed: 'cold' };
    const acceptanceAfter = async (warmup) => {
      const model = parseModel({ ...cold, stepsPerSweep, warmup, sweeps, thin: sweeps });
      const simulation = new Simulation(plainChain(model, 5, 'test'), {});
      const sizes = [];
      const stream = sampleStream(simulation, {});
      await stream.forEach(({ acceptance }) =>
        sizes.push({ acceptance, size: simulation.walkers[0].stepSize }),
      );
      return sizes;
    };
    const [untuned] = await acceptanceAfter(0);
    const [tuned, frozen] = await acceptanceAfter(sweeps);
    assert.is(untuned.size, 1);
    assert.is(frozen.size, tuned.size);
    assert.ok(untuned.acceptance < 0.4, `untuned: ${untuned.acceptance}`);
    assert.ok(Math.abs(frozen.acceptance - 0.5) < 0.08, `tuned: ${frozen.acceptance}`);
  }
});

test('a scale factor given as a function is that of its table', async () => {
  const region = { spacetime: 'flrw-slab', scaleFactor: (eta) => 2 + Math.sin(3 * eta), eta0: 1 };
  const rowsOf = (given) =>
    collect(new MarkovChain({ ensemble, ...given, n: 8, beta: 1, warmup: 5, sweeps: 5, seed: 1 }).samples());
  assert.equal(await rowsOf(region), await rowsOf(createSpacetime(region).description));
});

test.run();
