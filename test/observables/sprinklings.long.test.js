// Means over sprinklings against closed forms, and the estimators against what they estimate.
import * as assert from 'uvu/assert';
import {
  CausalSet,
  createSpacetime,
  generate,
  measureSamples,
  measureSet,
  toCausalSet,
} from '../../dist/index.js';
import { logGamma } from '../helpers/plain-measures.js';
import { suite } from '../helpers/suite.js';

const test = suite('measures on sprinklings');
const range = (n) => Array.from({ length: n }, (_, k) => k);
const meanOf = (values) => values.reduce((sum, value) => sum + value) / values.length;

function estimateOf(values) {
  const mean = meanOf(values);
  return { mean, error: Math.sqrt(meanOf(values.map((value) => (value - mean) ** 2)) / (values.length - 1)) };
}

const agrees = ({ mean, error }, value, bias = 0) => Math.abs(mean - value) <= 4 * error + bias;
const assertAgrees = (estimate, value, what, bias) =>
  assert.ok(agrees(estimate, value, bias), `${what}: ${estimate.mean} ± ${estimate.error}, not ${value}`);
const meansOf = async (options) =>
  (await measureSamples({ seed: 'means', threads: 1, ...options })).means[0].observables;

function meanChains(n, k, d) {
  const logChance =
    (k - 1) * (logGamma(d + 1) - Math.LN2) +
    logGamma(d / 2) +
    logGamma(d) -
    logGamma((k * d) / 2) -
    logGamma(((k + 1) * d) / 2);
  return range(k).reduce((product, i) => product * (n - i), Math.exp(logChance) / k);
}

for (const dim of [2, 3, 4]) {
  test(`chains and links have their closed forms in ${dim} dimensions, and not those of the next`, async () => {
    const means = await meansOf({
      dim,
      n: 100,
      samples: 1500,
      observables: ['chains', 'links', 'past_links', 'minimal', 'maximal'],
    });
    for (const k of [2, 3, 4]) {
      assertAgrees(means[`chains[${k - 1}]`], meanChains(100, k, dim), `${k}-chains`);
      assert.not(agrees(means[`chains[${k - 1}]`], meanChains(100, k, dim + 0.1)));
    }
    const harmonic = range(100).reduce((sum, k) => sum + 1 / (k + 1), 0);
    assertAgrees(means.links, { 2: 101 * harmonic - 200, 3: 452.037, 4: 338.201 }[dim], 'links');
    // An element whose past has the share s^(d/2) of the volume is minimal with the chance (1 − s^(d/2))^99.
    const density = {
      2: (s) => -Math.log(s),
      3: (s) => 6 * (1 - Math.sqrt(s)) ** 2,
      4: (s) => 6 * (1 - s * s) + 12 * s * Math.log(s),
    }[dim];
    const minimal =
      100 *
      meanOf(
        range(1e5)
          .map((k) => (k + 0.5) / 1e5)
          .map((s) => density(s) * (1 - s ** (dim / 2)) ** 99),
      );
    for (const name of ['minimal', 'maximal', 'past_links[0]']) assertAgrees(means[name], minimal, name);
    if (dim === 2) assert.ok(Math.abs(minimal - harmonic) < 1e-3);
  });

  test(`the estimators recover ${dim} dimensions`, async () => {
    const observables = ['dimension', 'midpoint_dimension', 'interval_dimensions', 'manifold_like'];
    const means = await meansOf({ dim, n: 2000, samples: 16, observables });
    assertAgrees(means.dimension, dim, 'Myrheim-Meyer');
    for (const k of range(7))
      assertAgrees(means[`interval_dimensions[${k}]`], dim, `intervals of class ${k}`);
    // No element lies exactly at the midpoint, which adds about 0.2 in 4D.
    assertAgrees(means.midpoint_dimension, dim, 'midpoint', 0.01 * dim ** 2);
    for (const name of ['dimension', 'midpoint_dimension', 'interval_dimensions[3]'])
      assert.not(agrees(means[name], dim + 0.5), name);
    assert.ok(means.manifold_like.mean > 0.9);
  });

  test(`a longest chain gives the proper time in ${dim} dimensions, with its scatter`, async () => {
    const { volume } = createSpacetime({ dim });
    const [density, time] = [1500 / volume, 0.8];
    const found = [];
    for (const sample of range(80)) {
      const { source } = await generate({ dim, density, seed: 'time', sample });
      const ends = [-time / 2, time / 2].flatMap((t) => [t, ...Array(dim - 1).fill(0)]);
      const points = {
        ...source,
        n: source.n + 2,
        coordinates: Float64Array.from([...ends, ...source.coordinates]),
      };
      found.push((await measureSet(points, { chain: [0, 1], density, threads: 1 })).sets[0].longest_chain);
    }
    const ofChain = estimateOf(found.map((chain) => chain.proper_time));
    assertAgrees(ofChain, time, 'from the chain');
    assertAgrees(estimateOf(found.map((chain) => chain.proper_time_from_volume)), time, 'from the volume');
    const claimed = meanOf(found.map((chain) => chain.proper_time_error)) / (ofChain.error * Math.sqrt(80));
    assert.ok(
      Math.abs(claimed - 1) < 4 / Math.sqrt(2 * 80),
      `the claimed scatter is ${claimed} times the real one`,
    );
    // The limit 2√N would not do at this size.
    if (dim === 2)
      assert.not(agrees(estimateOf(found.map(({ links }) => (links - 1) / Math.sqrt(2 * density))), time));
  });
}

test('small intervals show the dimension of a slab, where the whole set does not', async () => {
  const observables = ['dimension', 'interval_dimensions'];
  const means = await meansOf({ spacetime: 'de-sitter-slab', n: 2000, samples: 10, observables });
  for (const k of range(4)) assertAgrees(means[`interval_dimensions[${k}]`], 2, `class ${k}`);
  assert.ok(means.dimension.mean > 3);
});

test('in a large box, a part of the largest interval is judged', async () => {
  const options = { spacetime: 'minkowski-box', aspect: 1.5, n: 16_000, seed: 'box' };
  const [{ likeness, midpoint_dimension }] = (await measureSamples(options)).sets;
  assert.equal([likeness.whole.passes, likeness.interval.passes, likeness.interval.dim], [false, true, 2]);
  assert.ok(likeness.interval.n < 3000 && Math.abs(midpoint_dimension - 2) < 0.1);
});

test("a large set's width is that of its permutation, under any labelling", async () => {
  const { n, source } = await generate({ kind: '2d-order', n: 10_000, seed: 'width' });
  // Patience sorting: as few rising runs as there are elements in a longest falling one.
  const ends = [];
  for (const value of source.permutation) {
    const run = ends.findIndex((end) => end < value);
    ends[run < 0 ? ends.length : run] = value;
  }
  const links = (await toCausalSet(source)).links();
  const scrambled = CausalSet.fromEdges(
    n,
    links.map((element) => (7919 * element) % n),
  );
  assert.is((await measureSet(scrambled, { observables: ['width'] })).sets[0].width, ends.length);
});

/** The exact mean of Bφ for φ = t² − x² = uv at one point of the 2D diamond, by the midpoint rule. */
function smearedBox(u, v, smeared) {
  const steps = range(400).map((k) => (k + 0.5) / 400);
  let integral = 0;
  for (const r of steps) {
    for (const s of steps) {
      const [a, b] = [(u + 0.5) * r ** 3, (v + 0.5) * s ** 3];
      const z = (smeared * a * b) / 2;
      integral +=
        (Math.exp(-z) * (1 - 2 * z + (z * z) / 2) * (u - a) * (v - b) * 4.5 * a * b) / (r * s * 400 ** 2);
    }
  }
  return 2 * smeared * (2 * smeared * integral - u * v);
}

test("the mean d'Alembertian of t² − x² has its exact value at each density, and that tends to −4", async () => {
  const near = (w) => Math.abs(w - 0.05) < 0.1;
  const grid = [-0.0275, 0.05, 0.1275].flatMap((u, i, nodes) =>
    nodes.map((v, j) => ({ u, v, weight: ([5, 8, 5][i] * [5, 8, 5][j]) / 324 })),
  );
  const exactAt = (smeared) =>
    grid.reduce((sum, { u, v, weight }) => sum + weight * smearedBox(u, v, smeared), 0);
  const estimates = [];
  for (const [density, epsilon, samples] of [
    [1000, 0.02, 60],
    [2000, 0.04, 60],
    [8000, 0.05, 24],
  ]) {
    const means = [];
    for (const sample of range(samples)) {
      const { n, source } = await generate({ density, seed: 'box', sample });
      const field = range(n).map((k) => source.coordinates[2 * k] ** 2 - source.coordinates[2 * k + 1] ** 2);
      const { t, x, dalembertian } = (await measureSet(source, { field, epsilon, density })).sets[0].elements;
      const inside = dalembertian.filter((_, k) => near(t[k] - x[k]) && near(t[k] + x[k]));
      // Over the mean number of elements there, so that this is the mean at a point.
      means.push((meanOf(inside) * inside.length) / (density * 0.02));
    }
    estimates.push(estimateOf(means));
    assertAgrees(estimates.at(-1), exactAt(epsilon * density), `at ερ = ${epsilon * density}`);
  }
  assert.not(agrees(estimates[0], -4));
  assertAgrees(estimates[2], -4, 'at the highest density');
  assert.ok(estimates[2].error < 0.2);
  assert.ok(Math.abs(exactAt(2000) + 4) < 0.05);
});

/** The exact mean of −2 B1 at the conformal time `eta` of 2D de Sitter space, which begins at −1.2. */
function smearedCurvature(eta, smeared, count) {
  const steps = range(count).map((k) => (k + 0.5) / count);
  let integral = 0;
  for (const r of steps) {
    const lapse = (eta + 1.2) * r * r;
    const earlier = eta - lapse;
    for (const s of steps) {
      const coshTime =
        (Math.cos(lapse * (1 - s * s)) - Math.sin(eta) * Math.sin(earlier)) /
        (Math.cos(eta) * Math.cos(earlier));
      const z = 2 * smeared * Math.log((1 + coshTime) / 2);
      integral +=
        (Math.exp(-z) * (1 - 2 * z + (z * z) / 2) * 8 * lapse * lapse * s) /
        (r * Math.cos(earlier) ** 2 * count ** 2);
    }
  }
  return 4 * smeared * (1 - 2 * smeared * integral);
}

test('the curvature of de Sitter space has its exact mean at this density, and that tends to 2', async () => {
  const [density, epsilon] = [100, 0.02];
  const options = { spacetime: 'de-sitter-slab', eta0: 1.2, samples: 30, elements: true, seed: 'curvature' };
  const { sets } = await measureSamples({ ...options, density, epsilon });
  // Volume is uniform in tan η.
  const [from, to] = [Math.tan(0.6), Math.tan(1.2)];
  const sums = sets.map(({ elements }) =>
    elements.curvature.reduce((sum, value, k) => sum + (elements.eta[k] > 0.6 ? value : 0), 0),
  );
  const found = estimateOf(sums.map((sum) => sum / (density * 2 * Math.PI * (to - from))));
  const times = range(4).map((k) => Math.atan(from + ((k + 0.5) / 4) * (to - from)));
  const onGrid = (smeared, count) => meanOf(times.map((eta) => smearedCurvature(eta, smeared, count)));
  // Richardson's extrapolation, as the operator magnifies the error of the midpoint rule.
  const exactAt = (smeared) => (4 * onGrid(smeared, 600) - onGrid(smeared, 300)) / 3;
  assertAgrees(found, exactAt(epsilon * density), 'the curvature');
  assert.not(agrees(found, 0));
  assert.ok(Math.abs(exactAt(400) - 2) < 0.1, String(exactAt(400)));
});

test.run();
