import * as assert from 'uvu/assert';
import { MarkovChain, run, systemInfo } from '../../../dist/index.js';
import { assertNear } from '../../analysis/assertions.js';
import { columnOf } from '../../helpers/chain-files.js';
import { assertRefused, scratch } from '../../helpers/cli.js';
import { action2d, countPermutation, exact2dOrders, exactIsing, linkSum } from '../../helpers/enumeration.js';
import { assertAgrees, assertOneChain, collect, disagreements, sample } from '../../helpers/harness.js';
import { assertResumesExactly } from '../../helpers/kill.js';
import { suite } from '../../helpers/suite.js';

const test = suite('spins on 2D orders');
const { kernels } = await systemInfo();
const ensemble = 'ising';
const CROSSING = { passFraction: 1, reinsertFraction: 0.1, hopFraction: 0.1 };

test('the enumeration has the reference values', () => {
  for (const [n, epsilon, scale, beta, coupling, ...known] of [
    [5, 0.21, 2, 0.5, -1, 2.620190253, -2.037656367, 0.586492645],
    [5, 0.21, 2, -0.5, 1, 2.804708985, 1.772330357, 0.556379344],
    [6, 0.5, 1, 0.4, -1, 0.914596407, -2.596750784, 0.530403409],
  ]) {
    const { means } = exactIsing(n, epsilon, coupling, scale)(beta);
    ['geometry_action', 'spin_action', 'magnetization'].forEach((name, k) =>
      assertNear(means[name], known[k], 1e-8, name),
    );
  }
});

for (const coupling of [-1, 0.7]) {
  test(`J = ${coupling}: each kind of move samples the exact means at both signs of β, and not at another`, async () => {
    const exact = exactIsing(5, 0.21, coupling, 2);
    for (const beta of [0.5, -0.5]) {
      for (const moves of [{ clusterFraction: 0 }, { clusterFraction: 1 }, CROSSING]) {
        const model = { ensemble, n: 5, epsilon: 0.21, convention: 'surya', coupling, beta };
        const rows = await sample({ ...model, ...moves, sweeps: 8000, stepsPerSweep: 20 });
        assertAgrees(rows, exact(beta).means);
        assert.match(disagreements(rows, exact(1.2 * beta).means).join(), 'spin_action');
      }
    }
  });
}

test('at β = 0 the smallest sets visit every state', async () => {
  for (const [n, count, moves] of [
    [2, 8],
    [3, 48, { passFraction: 1 }],
    [3, 48, { clusterFraction: 1 }],
  ]) {
    const rows = await sample({
      ensemble,
      n,
      beta: 0,
      ...moves,
      stepsPerSweep: 6,
      sweeps: 2000,
      record: ['state'],
    });
    assert.is(new Set(rows.map(({ state }) => state.join())).size, count);
  }
});

test('at J = 0 it is 2d-order: in its means, and in every verdict on the same swaps', async () => {
  const rows = await sample({ ensemble, coupling: 0, n: 7, epsilon: 0.5, beta: 0.9, sweeps: 10_000 });
  assertAgrees(rows, exact2dOrders(7, 0.5)(0.9));
  assert.ok(rows.every((row) => Object.is(row.spin_action, 0) && row.action === row.geometry_action));

  // Flips come first in a cycle, so this sweep has one, and then swaps.
  const model = { n: 30, epsilon: 0.21, beta: 1, warmup: 0, sweeps: 1 };
  const chain = new MarkovChain({ ...model, ensemble, coupling: 0, flipFraction: 1e-6, seed: 'zero' });
  const actionOf = (state) => new MarkovChain({ ...model, start: state.slice(0, 30) }).action;
  let before = actionOf(chain.state);
  await chain.proposals().forEach(({ deltaAction, accepted }) => {
    assert.is(actionOf(chain.state), before + (accepted ? deltaAction : 0));
    before = actionOf(chain.state);
  });
  assert.is(chain.action, before);
});

test('kernels, sizes of block and the per-proposal stream give one chain, whose action is a recount', async () => {
  for (const [n, coupling, start] of [
    [2, -1],
    [17, 0.3],
    [65, -1, 'layers'],
    [130, 1, 'layers'],
    [260, -0.5],
  ]) {
    for (const moves of [{}, { ...CROSSING, reinsertFraction: 0.02 }]) {
      const model = {
        ensemble,
        n,
        coupling,
        start,
        epsilon: 0.21,
        beta: 4 / n,
        clusterFraction: 0.2,
        ...moves,
      };
      const flipFraction = moves.passFraction ? 0.1 : 2 / (n + 1);
      const proposals = await assertOneChain({ ...model, flipFraction }, kernels);
      const kinds = proposals.filter(({ accepted }) => accepted).map(({ move }) => Math.floor(move[0] / n));
      assert.ok(n === 2 || [0, 5, 6].every((kind) => kinds.includes(kind)), `${n}: ${[...new Set(kinds)]}`);
    }
  }
});

test('the logged terms are those of the logged state, and add up to the running action', async () => {
  const [n, coupling] = [40, -0.37];
  const chain = new MarkovChain({
    ensemble,
    n,
    coupling,
    epsilon: 0.3,
    beta: 0.3,
    ...CROSSING,
    warmup: 0,
    sweeps: 30,
    record: ['state'],
    seed: 'terms',
  });
  const rows = await collect(chain.samples());
  for (const row of rows) {
    const [values, spins] = [Array.from(row.state.slice(0, n)), row.state.slice(n)];
    assertNear(row.geometry_action, action2d(n, countPermutation(values).abundances, 0.3), 1e-10, 'geometry');
    assertNear(row.spin_action, coupling * linkSum(values, spins), 1e-12, 'spins');
    assert.is(row.action, row.geometry_action + row.spin_action);
    assert.is(row.magnetization, Math.abs(spins.reduce((sum, spin) => sum + spin)) / n);
  }
  assertNear(chain.action, rows.at(-1).action, 1e-6, 'the running action');
});

test('an action function replaces the action of the geometry alone', async () => {
  const action = (set) => action2d(5, set.abundances(), 0.5);
  const rows = await sample({ ensemble, n: 5, beta: 0.5, action, reinsertFraction: 0.2, sweeps: 2500 });
  assertAgrees(rows, exactIsing(5, 0.5, -1)(0.5).means);
  assert.match(disagreements(rows, exactIsing(5, 0.5, -1)(0.7).means).join(), 'action');
});

test('the cold starts have the spins that each sign of β favours', () => {
  for (const coupling of [-1, 1]) {
    const spinAction = (start) => {
      const { state } = new MarkovChain({ ensemble, n: 7, coupling, beta: 1, start });
      return coupling * linkSum(Array.from(state.slice(0, 7)), state.slice(7));
    };
    assert.equal(['cold', 'opposite-layers', 'chain'].map(spinAction), [-12, 12, -6]);
  }
});

test('a run starts from the spins of another, and from equal ones where a file has none', async () => {
  const short = { n: 12, beta: 0.1, warmup: 0, sweeps: 5, seed: 'from', record: ['state'] };
  for (const from of [ensemble, '2d-order']) {
    const { out } = await run({ ...short, ensemble: from, out: scratch() });
    const last = Array.from(columnOf(`${out}/chain-0.arrow`, 'state').at(-1));
    const notes = [];
    const { parameters } = await run({
      ...short,
      ensemble,
      start: out,
      out: scratch(),
      onNote: (line) => notes.push(line),
    });
    assert.equal(parameters.start, from === ensemble ? last : [...last, ...Array(12).fill(1)]);
    assert.is(
      notes.some((line) => /no spins/.test(line)),
      from !== ensemble,
    );
  }
});

test('it resumes exactly after a kill', () =>
  assertResumesExactly(
    'run --ensemble ising --coupling 0.5 --n 20 --beta 0.3 --pass-fraction 0.5 --warmup 10 --seed kill',
  ));

test('bad input is refused with its cause', () => {
  assertRefused('run --beta 1 --coupling 1', /coupling applies to the ensemble ising/);
  assertRefused('scan --coupling 1,2', /coupling applies to the ensemble ising/);
  assertRefused('run --ensemble ising --beta 1 --coupling 1e9', /coupling.*1000/);
  assertRefused('run --ensemble ising --beta 1 --flip-fraction 0', /must both move/);
  assert.throws(() => new MarkovChain({ ensemble, n: 2, beta: 1, start: [0, 1] }), /then 2 spins/);
  assert.throws(() => new MarkovChain({ ensemble, n: 2, beta: 1, start: [0, 1, 1, 0] }), /1 or -1/);
});

test.run();
