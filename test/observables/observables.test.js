import * as assert from 'uvu/assert';
import { myrheimMeyerDimension, run } from '../../dist/index.js';
import { tableOf } from '../helpers/chain-files.js';
import { scratch } from '../helpers/cli.js';
import { suite } from '../helpers/suite.js';

const test = suite('observables');

test('the Myrheim-Meyer dimension inverts the known fractions', () => {
  // d = 20 is 20! 9! / (2 · 29!).
  const twenty = Array.from({ length: 9 }, (_, k) => (k + 1) / (k + 21)).reduce((a, b) => a * b) / 2;
  for (const [fraction, d] of [
    [1, 1],
    [1 / 2, 2],
    [8 / 35, 3],
    [1 / 10, 4],
    [twenty, 20],
  ]) {
    assert.ok(Math.abs(myrheimMeyerDimension(fraction) - d) < 1e-9, `d = ${d}`);
  }
  assert.ok(Number.isNaN(myrheimMeyerDimension(0)));
});

test("a user's observable becomes a column and gets a mean", async () => {
  const minimal = {
    name: 'minimal',
    measure: ({ causalSet, n }) =>
      Array.from({ length: n }).filter((_, i) => causalSet.past(i).length === 0).length,
  };
  const result = await run({
    beta: 0,
    n: 12,
    warmup: 0,
    sweeps: 2000,
    chains: 2,
    seed: 'own',
    record: ['state'],
    observables: [minimal],
    out: scratch(),
  });
  for (const row of tableOf(`${result.out}/chain-1.arrow`).toArray()) {
    assert.is(
      row.minimal,
      row.state.filter((value, i) => row.state.slice(0, i).every((before) => before > value)).length,
    );
  }
  // Minimal elements are the records of a permutation, whose mean number is a harmonic number.
  const harmonic = Array.from({ length: 12 }, (_, k) => 1 / (k + 1)).reduce((a, b) => a + b);
  const { mean, error } = result.observables.minimal;
  assert.ok(Math.abs(mean - harmonic) < 4.5 * error && error < 0.03);
});

test.run();
