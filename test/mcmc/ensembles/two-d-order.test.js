import { readFileSync } from 'node:fs';
import * as assert from 'uvu/assert';
import { MarkovChain } from '../../../dist/index.js';
import { fixture } from '../../helpers/cli.js';
import { exact2dOrders } from '../../helpers/enumeration.js';
import { assertAgrees, disagreements, sample } from '../../helpers/harness.js';
import { suite } from '../../helpers/suite.js';

const test = suite('2D orders');
const references = JSON.parse(readFileSync(fixture('reference/ensembles.json')))[
  '2d-order, exact, all n! permutations'
];

for (const { n, epsilon, beta, ...expected } of references) {
  test(`agrees with the exact means at n = ${n}, ε = ${epsilon}, β = ${beta}`, async () => {
    assertAgrees(await sample({ n, epsilon, beta, sweeps: 40_000 }), expected);
  });
}

test('neighbour swaps, alone or mixed in, sample the same ensemble', async () => {
  for (const [{ n, epsilon, beta, ...expected }, localFraction] of [
    [references[1], 1],
    [references[3], 1],
    [references[2], 0.6],
  ]) {
    assertAgrees(
      await sample({ n, epsilon, beta, localFraction, stepsPerSweep: 100, sweeps: 10_000 }),
      expected,
    );
  }
});

test('the harness rejects a chain at the wrong β, or in the wrong convention', async () => {
  const { n, epsilon, beta, ...expected } = references[2];
  for (const wrong of [{ beta: 1.1 * beta }, { beta, convention: 'surya' }]) {
    const found = disagreements(await sample({ n, epsilon, sweeps: 40_000, ...wrong }), expected);
    assert.match(found.join(), /action.*links/);
  }
});

test("the tests' own enumeration reproduces the reference", () => {
  const { n, epsilon, beta, ...expected } = references[2];
  const exact = exact2dOrders(n, epsilon)(beta);
  for (const name in expected) assert.ok(Math.abs(exact[name] - expected[name]) < 1e-10, name);
});

test('agrees with the closed forms at β = 0', async () => {
  const harmonic = (k) => (k === 0 ? 0 : 1 / k + harmonic(k - 1));
  for (const [n, epsilon] of [
    [10, 0.05],
    [40, 0.12],
    [70, 1],
  ]) {
    const sizes = [0, 1, 2, 5];
    const observables = sizes.map((m) => ({ name: `size${m}`, measure: ({ abundances }) => abundances[m] }));
    const abundance = (m) => [`size${m}`, (n + m + 1) * (harmonic(n) - harmonic(m)) - 2 * (n - m)];
    assertAgrees(await sample({ n, epsilon, beta: 0, sweeps: 4000, stepsPerSweep: 4 * n, observables }), {
      action: 2 * (1 - (1 - epsilon) ** n),
      ordering_fraction: 0.5,
      acceptance: 1,
      ...Object.fromEntries(sizes.map(abundance)),
    });
  }
});

test('visits every permutation equally at β = 0, although each swap flips the parity', async () => {
  for (const [n, count] of [
    [2, 2],
    [4, 24],
  ]) {
    const rows = await sample({ n, beta: 0, stepsPerSweep: 6, sweeps: 24_000, record: ['state'] });
    const states = [...new Set(rows.map(({ state }) => state.join()))];
    assert.is(states.length, count);
    const visits = rows.map(({ state }) => ({ action: 0, [state.join()]: 1 }));
    const blank = Object.fromEntries(states.map((state) => [state, 0]));
    assertAgrees(
      visits.map((visit) => ({ ...blank, ...visit })),
      Object.fromEntries(states.map((state) => [state, 1 / count])),
    );
  }
});

test("reproduces Surya's point at N = 50, ε = 0.12, β = 0.1", async () => {
  const rows = await sample({ n: 50, epsilon: 0.12, beta: 0.1, convention: 'surya', sweeps: 4000 });
  // The last two are quoted without errors. Her action's error implies about 10^4 samples, and so these.
  assertAgrees(rows, { action: [3.846, 0.013], ordering_fraction: [0.499, 0.0005], height: [11.23, 0.015] });
});

test('the named starts are what their names say', () => {
  const shape = (start) => {
    const set = new MarkovChain({ n: 9, beta: 1, start }).causalSet;
    return [set.relationCount(), set.height()];
  };
  assert.equal(['chain', 'antichain', 'layers'].map(shape), [
    [36, 9],
    [0, 1],
    [20, 2],
  ]);
});

test.run();
