import { readFileSync } from 'node:fs';
import * as assert from 'uvu/assert';
import { MarkovChain } from '../../../dist/index.js';
import { linearActionOf } from '../../../dist/mcmc/configuration.js';
import { createEnsemble, parseModel } from '../../../dist/mcmc/model.js';
import { addon, resolveKernel } from '../../../dist/native/addon.js';
import { fixture } from '../../helpers/cli.js';
import { action2d } from '../../helpers/enumeration.js';
import { assertAgrees, disagreements, sample } from '../../helpers/harness.js';
import { suite } from '../../helpers/suite.js';
import { allPosets } from '../../helpers/all-posets.js';

const test = suite('posets');
const ensemble = 'poset';
const references = JSON.parse(readFileSync(fixture('reference/ensembles.json')))[
  'poset, exact, all naturally labelled posets'
].map(({ action, ordering_fraction, dimension, n, epsilon, beta }) => ({
  options: { ensemble, n, dim: dimension, epsilon, beta, sweeps: 20_000, stepsPerSweep: 60 },
  expected: { action, ordering_fraction },
}));

for (const { options, expected } of references) {
  test(`agrees with the exact means at n = ${options.n}, d = ${options.dim}, β = ${options.beta}`, async () => {
    assertAgrees(await sample(options), expected);
  });
}

test('the harness rejects a chain at the wrong β, and the 2D orders', async () => {
  const { options, expected } = references[1];
  for (const wrong of [{ beta: 1.2 * options.beta }, { ensemble: '2d-order' }]) {
    assert.match(disagreements(await sample({ ...options, ...wrong }), expected).join(), /action/);
  }
});

/** Every proposal that the ensemble can draw. They are equally likely. */
function allProposals(posets) {
  const proposals = [];
  for (let choice = 0, choices = 1; choice < choices; choice++) {
    const proposal = new Float64Array(4);
    posets.draw({ variate: () => 0, below: (bound) => ((choices = bound), choice) }, proposal, 1);
    proposals.push(proposal);
  }
  return proposals;
}

/** The exact transition matrix of the native chain, and where each proposal leads. */
function transitions(n, epsilon, beta) {
  const model = parseModel({ ensemble, n, epsilon });
  const { weights, constant } = linearActionOf(model);
  const posets = createEnsemble(model);
  const states = allPosets(n);
  const indexOf = new Map(states.map(({ state }, index) => [state.join(), index]));
  const proposals = allProposals(posets);
  const { Metropolis } = addon();
  const moves = [];
  const matrix = states.map(({ state }, from) => {
    const row = new Float64Array(states.length);
    const chain = new Metropolis(
      posets.evaluator,
      Float64Array.from(state),
      weights,
      constant,
      resolveKernel(),
    );
    for (const proposal of proposals) {
      const change = chain.propose(proposal, Float64Array.of(0));
      const to = indexOf.get(chain.proposedState().join());
      const chance = change === null ? 0 : Math.min(1, Math.exp(-beta * change));
      row[to] += chance / proposals.length;
      row[from] += (1 - chance) / proposals.length;
      moves.push({ from, to, kind: proposal[1], pair: proposal.slice(2).sort().join() });
    }
    return row;
  });
  return { states, matrix, moves };
}

for (const [n, count] of [
  [2, 2],
  [3, 7],
  [4, 40],
  [5, 357],
]) {
  test(`at n = ${n} the transition matrix is in detailed balance, irreducible and aperiodic`, () => {
    for (const beta of [0, 0.7]) {
      const { states, matrix } = transitions(n, 0.5, beta);
      assert.is(states.length, count);
      const weight = states.map(({ counts }) => Math.exp(-beta * action2d(n, counts.abundances, 0.5)));
      matrix.forEach((row, from) => {
        assert.ok(Math.abs(row.reduce((sum, chance) => sum + chance) - 1) < 1e-12, 'a row sums to 1');
        assert.ok(row[from] > 0, 'every state can stay');
        const balanced = (chance, to) =>
          Math.abs(weight[from] * chance - weight[to] * matrix[to][from]) <= 1e-12 * weight[from] * chance;
        assert.ok(row.every(balanced), `the flows from state ${from} return`);
      });
      const reached = new Set([0]);
      for (const from of reached) matrix[from].forEach((chance, to) => chance > 0 && reached.add(to));
      assert.is(reached.size, count);
    }
  });
}

test('with reinsertions it agrees with the exact means, at β = 0 and negative β too', async () => {
  const { options } = references[1];
  const states = allPosets(5).map(({ counts }) => ({
    ...counts,
    action: action2d(5, counts.abundances, 0.5),
  }));
  for (const beta of [0, 0.8, -1]) {
    const sum = (term) =>
      states.reduce((total, state) => total + term(state) * Math.exp(-beta * state.action), 0);
    const exact = ['action', 'links', 'height'].map((name) => [
      name,
      sum((state) => state[name]) / sum(() => 1),
    ]);
    assertAgrees(
      await sample({ ...options, beta, stepsPerSweep: 20, reinsertFraction: 1 }),
      Object.fromEntries(exact),
    );
  }
});

test('the transition matrix of reinsertions is in detailed balance, and irreducible', () => {
  const [n, LEVELS] = [4, 12];
  const model = parseModel({ ensemble, n, reinsertFraction: 1 });
  const { evaluator } = createEnsemble(model);
  const states = allPosets(n).map(({ state }) => state.join());
  const chainAt = (state) =>
    new (addon().Metropolis)(
      evaluator,
      Float64Array.from(JSON.parse(`[${state}]`)),
      Float64Array.of(1),
      0,
      resolveKernel(),
    );
  /** The variate at which the chain stops accepting, by bisection. */
  const chanceOf = (state, move) => {
    let [low, high] = [0, 1];
    for (let step = 0; step < 12; step++) {
      const chain = chainAt(state);
      chain.propose(Float64Array.of((low + high) / 2, ...move), Float64Array.of(0));
      if (chain.decide(0, 0, Float64Array.of(0), new Float64Array(4))) low = (low + high) / 2;
      else high = (low + high) / 2;
      chain.close();
    }
    return low;
  };
  const flows = states.map((state) => {
    const [row, chain, known] = [new Float64Array(states.length), chainAt(state), new Map()];
    for (let code = 0; code < n * n * LEVELS * 2 ** n; code++) {
      const move = [2, code & 3, (code >> 2) & 3, ((code >> 8) + 0.5) / LEVELS, (code >> 4) & 15];
      if (chain.propose(Float64Array.of(0, ...move), Float64Array.of(0)) === null) continue;
      const to = states.indexOf(chain.proposedState().join());
      const key = `${code & 15} ${to}`;
      if (!known.has(key)) known.set(key, chanceOf(state, move));
      row[to] += known.get(key);
    }
    return row;
  });
  const unbalanced = flows.flatMap((row, from) =>
    [...row].filter((flow, to) => Math.abs(flow - flows[to][from]) > 0.005 * flow),
  );
  assert.equal(unbalanced, []);
  const reached = new Set([0]);
  for (const from of reached) flows[from].forEach((flow, to) => flow > 0 && reached.add(to));
  assert.is(reached.size, 40);
});

test('each move toggles one relation or one link, whenever that gives a poset', () => {
  const { states, moves } = transitions(5, 0.5, 0);
  const keyOf = (pairs) => [...pairs].sort().join(' ');
  const kinds = ['relations', 'links'];
  const indexBy = kinds.map((kind) => new Map(states.map((state, index) => [keyOf(state[kind]), index])));
  const wrong = moves.filter(({ from, to, kind, pair }) => {
    const toggled = new Set(states[from][kinds[kind]]);
    if (!toggled.delete(pair)) toggled.add(pair);
    return to !== (indexBy[kind].get(keyOf(toggled)) ?? from);
  });
  assert.equal(wrong, []);
});

test('the named starts are what their names say', () => {
  const setOf = (start, n) => new MarkovChain({ ensemble, n, beta: 1, start, seed: 1 }).causalSet;
  const shapes = ['chain', 'antichain', 'layers'].map((start) => setOf(start, 9));
  assert.equal(
    shapes.map((set) => `${set.relationCount()} ${set.height()}`),
    ['36 9', '0 1', '20 2'],
  );
  // 50 × 50 relations through the middle, and 10,000 coins.
  const random = setOf('random', 200);
  assert.is(random.height(), 3);
  assert.ok(Math.abs(random.relationCount() - 7500) < 4.5 * 50);
});

test.run();
