// Means over random sets against exact values.
import { readFileSync } from 'node:fs';
import * as assert from 'uvu/assert';
import { sampleAction } from '../../dist/index.js';
import { fixture } from '../helpers/cli.js';
import { suite } from '../helpers/suite.js';

const test = suite('mean actions');
const seed = 'means';

function assertWithin(mean, error, exact, resolution) {
  assert.ok(Math.abs(mean - exact) < 4 * error, `${mean} ± ${error} is not ${exact}`);
  assert.ok(error < resolution, `an error of ${error} cannot tell`);
}

function meanAndError(values) {
  const mean = values.reduce((sum, x) => sum + x) / values.length;
  const squares = values.reduce((sum, x) => sum + (x - mean) ** 2, 0);
  return [mean, Math.sqrt(squares / (values.length * (values.length - 1)))];
}

test('flat diamonds have the ordering fractions 1/2, 8/35 and 1/10', async () => {
  for (const [dim, exact] of [
    [2, 1 / 2],
    [3, 8 / 35],
    [4, 1 / 10],
  ]) {
    const { samples } = await sampleAction({ dim, n: 500, samples: 60, seed });
    assertWithin(...meanAndError(samples.map((s) => s.relations / ((500 * 499) / 2))), exact, 0.002);
  }
});

test('the de Sitter slab has the means of the quadrature', async () => {
  const reference = JSON.parse(readFileSync(fixture('reference/de-sitter-2d.json'), 'utf8'));
  const { eta0, epsilon, continuum } = reference;
  const options = { spacetime: 'de-sitter-slab', eta0, epsilon, n: [1024, 2048, 4096], samples: 40, seed };
  const { means } = await sampleAction(options);
  assert.is(means.length, 3);
  for (const mean of means) {
    assertWithin(mean.action, mean.error, reference.mean_action[mean.n], 0.3);
    assert.ok(Math.abs(mean.continuum - continuum) < 1e-12);
  }
});

test('2D orders and the 2D diamond have the mean 2[1 − (1 − ε)^N], and twice that as surya', async () => {
  for (const [kind, convention, factor] of [
    ['2d-order', 'bd', 1],
    ['sprinkling', 'surya', 2],
  ]) {
    const { means } = await sampleAction({
      kind,
      convention,
      n: 30,
      epsilon: [0.05, 0.12],
      samples: 500,
      seed,
    });
    for (const { action, error, epsilon, continuum } of means) {
      assertWithin(action, error, 2 * factor * (1 - (1 - epsilon) ** 30), 0.05);
      assert.is(continuum, 2 * factor);
    }
  }
});

test('Poisson sprinklings of the 2D diamond have the mean 2[1 − exp(−ερV)], empty sets included', async () => {
  const { action, error, samples, means } = await sampleAction({
    density: 6,
    epsilon: 0.5,
    samples: 1000,
    seed,
  });
  assertWithin(action, error, 2 * (1 - Math.exp(-1.5)), 0.05);
  assertWithin(...meanAndError(samples.map((s) => s.n)), 3, 0.06);
  assert.ok(samples.some((s) => s.n === 0));
  const recomputed = meanAndError(samples.map((s) => s.action));
  assert.ok(Math.hypot(action - recomputed[0], error - recomputed[1]) < 1e-12);
  assert.equal([means.length, means[0].n], [1, 3]);
});

// From the moments of an interval's volume in a flat diamond, summed in multiple precision:
// a Poisson sprinkling of εN = 100 elements has this fraction of the joint term as its mean.
test('in 3 and 4 dimensions the continuum value is in the units of the action', async () => {
  for (const [dim, volume, fraction] of [
    [3, Math.PI / 12, 2.238084 / Math.PI],
    [4, Math.PI / 24, 2.207331 / Math.PI],
  ]) {
    const { action, error, continuum } = await sampleAction({
      dim,
      density: 2000 / volume,
      epsilon: 0.05,
      samples: 100,
      seed,
    });
    assertWithin(action / continuum, error / continuum, fraction, 0.04);
  }
});

test.run();
