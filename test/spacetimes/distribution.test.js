// Each sampler against its volume element, which is written out here and integrated on a grid.
import * as assert from 'uvu/assert';
import { createSpacetime } from '../../dist/index.js';
import { RandomStream } from '../../dist/support/random-stream.js';
import { poisson, sprinkle } from '../../dist/spacetimes/sprinkle.js';
import { suite } from '../helpers/suite.js';

const test = suite('sampled distributions');
const { PI, sin, cos, abs } = Math;
const POINTS = 12_000;
const BINS = 4;

/** A box of coordinates, as [from, to, factor of the volume element] for each. */
const flat = (dim, from, to) => [[-0.5, 0.5, () => 1], ...Array(dim - 1).fill([from, to, () => 1])];
const slab = (dim, from, to, a) => [
  [from, to, (eta) => a(eta) ** dim],
  ...[
    [0, PI, (chi) => sin(chi) ** 2],
    [0, PI, sin],
    [0, 2 * PI, () => 1],
  ].slice(4 - dim),
];

function integral(f, from, to, steps = 1000) {
  let sum = 0;
  for (let k = 0; k < steps; k++) sum += f(from + ((k + 0.5) * (to - from)) / steps);
  return (sum * (to - from)) / steps;
}

/** Pearson's χ², as a standard normal deviate (Wilson and Hilferty). */
function deviate(counts, expected) {
  const cells = expected.map((mean, k) => ({ mean, count: counts[k] }));
  // χ² does not hold for nearly empty cells, so they count as one.
  const pooled = cells.filter(({ mean }) => mean >= 5);
  const rare = cells.filter(({ mean }) => mean < 5);
  if (rare.length > 0)
    pooled.push(rare.reduce((a, b) => ({ mean: a.mean + b.mean, count: a.count + b.count })));
  const freedom = pooled.length - 1;
  const chi2 = pooled.reduce((sum, { mean, count }) => sum + (count - mean) ** 2 / mean, 0);
  return (Math.cbrt(chi2 / freedom) - 1 + 2 / (9 * freedom)) / Math.sqrt(2 / (9 * freedom));
}

/** The volume of the box, and how far the points are from its density over a joint grid of cells. */
function compare(points, axes) {
  let cells = [1];
  const binsOf = (axis) => (axis === 0 ? 2 * BINS : BINS);
  axes.forEach(([from, to, f], axis) => {
    const edge = (k) => from + (k * (to - from)) / binsOf(axis);
    const masses = Array.from({ length: binsOf(axis) }, (_, k) => integral(f, edge(k), edge(k + 1)));
    cells = cells.flatMap((cell) => masses.map((mass) => cell * mass));
  });
  const counts = cells.map(() => 0);
  for (const point of points) {
    const cell = axes.reduce((index, [from, to], axis) => {
      if (!(point[axis] >= from && point[axis] <= to)) assert.unreachable(`${point} is outside the region`);
      return index * binsOf(axis) + Math.floor((binsOf(axis) * (point[axis] - from)) / (to - from));
    }, 0);
    counts[cell]++;
  }
  const volume = cells.reduce((sum, cell) => sum + cell);
  const expected = cells.map((cell) => (points.length * cell) / volume);
  return { volume, deviate: deviate(counts, expected) };
}

/** Points from both ways of drawing. */
function draw(spacetime) {
  const { dim } = spacetime.geometry;
  const random = RandomStream.derive('distribution', JSON.stringify(spacetime.description));
  const single = new Float64Array(POINTS * dim);
  for (let i = 0; i < POINTS; i++) spacetime.sample(random, single, i * dim);
  return [single, sprinkle(spacetime, POINTS, random).coordinates].map((all) =>
    Array.from({ length: POINTS }, (_, i) => all.subarray(i * dim, (i + 1) * dim)),
  );
}

/** The diamond as a box: time, the fraction of the slice's radius, and the angles. */
function diamondInPolarForm(dim) {
  const angles = {
    2: [[-1, 1, () => 1]],
    3: [[-PI, PI, () => 1]],
    4: [
      [0, PI, sin],
      [-PI, PI, () => 1],
    ],
  }[dim];
  const radial = dim === 2 ? [] : [[0, 1, (s) => s ** (dim - 2)]];
  const convert = ([t, x, y, z = 0]) => {
    if (dim === 2) return [t, x / (0.5 - abs(t))];
    const r = Math.hypot(x, y, z);
    return [t, r / (0.5 - abs(t)), ...(dim === 4 ? [Math.acos(z / r)] : []), Math.atan2(y, x)];
  };
  return [[[-0.5, 0.5, (t) => (0.5 - abs(t)) ** (dim - 1)], ...radial, ...angles], convert];
}

const flrw = (scaleFactor, rest) => ({ spacetime: 'flrw-slab', scaleFactor, ...rest });
const wavy = (eta) => 2 + sin(5 * eta);
const tent = { eta: [0, 1, 3], a: [1, 2, 0.5] };

for (const dim of [2, 3, 4]) {
  const cases = [
    ['diamond', {}, ...diamondInPolarForm(dim)],
    ['box', { spacetime: 'minkowski-box', aspect: 3 }, flat(dim, -1.5, 1.5)],
    ['torus', { spacetime: 'minkowski-torus', aspect: 0.7 }, flat(dim, 0, 0.7)],
    ['de Sitter', { spacetime: 'de-sitter-slab', eta0: 1 }, slab(dim, -1, 1, (eta) => 1 / cos(eta))],
    ['dust', flrw('dust', { eta0: 1.5 }), slab(dim, -1.5, 1.5, (eta) => (1 + cos(eta)) / 2)],
    ['radiation', flrw('radiation', { etaMin: -1, etaMax: -0.2 }), slab(dim, -1, -0.2, cos)],
    ['lambda', flrw('lambda', { etaMin: 0.1, etaMax: 1 }), slab(dim, 0.1, 1, (eta) => 1 / cos(eta))],
    ['function', flrw(wavy), slab(dim, -0.5, 0.5, wavy)],
    ['table', flrw(tent, { etaMax: 2 }), slab(dim, 0, 2, (eta) => (eta < 1 ? 1 + eta : 2.75 - 0.75 * eta))],
  ];
  for (const [name, options, axes, convert = (point) => point] of cases) {
    test(`${name} in ${dim} dimensions follows its volume element`, () => {
      const spacetime = createSpacetime({ ...options, dim });
      for (const points of draw(spacetime)) {
        const found = compare(points.map(convert), axes);
        assert.ok(found.deviate < 4, `χ² is ${found.deviate} deviations too high`);
        assert.ok(abs(spacetime.volume / found.volume - 1) < 1e-5, `${spacetime.volume} ≠ ${found.volume}`);
      }
    });
  }
}

test('the comparison rejects a wrong power of the scale factor', () => {
  const [points] = draw(createSpacetime({ spacetime: 'de-sitter-slab', eta0: 1, dim: 3 }));
  assert.ok(
    compare(
      points,
      slab(3, -1, 1, (eta) => cos(eta) ** (-2 / 3)),
    ).deviate > 10,
  );
});

test('a sprinkling is in order of time', () => {
  const [, points] = draw(createSpacetime({ dim: 3 }));
  assert.ok(points.every((point, i) => i === 0 || points[i - 1][0] <= point[0]));
});

test('Poisson counts follow their law at a small mean', () => {
  const [mean, draws, tail] = [2.5, 50_000, 9];
  const random = RandomStream.derive('poisson', 'small');
  const counts = Array(tail + 1).fill(0);
  for (let k = 0; k < draws; k++) counts[Math.min(poisson(mean, random), tail)]++;
  const expected = [draws * Math.exp(-mean)];
  for (let k = 1; k < tail; k++) expected.push((expected[k - 1] * mean) / k);
  expected.push(draws - expected.reduce((sum, x) => sum + x));
  assert.ok(deviate(counts, expected) < 4);
});

test('Poisson counts have the right mean and variance where exp(−mean) underflows', () => {
  const [mean, draws] = [2000, 1000];
  const random = RandomStream.derive('poisson', 'large');
  const scores = Array.from({ length: draws }, () => (poisson(mean, random) - mean) / Math.sqrt(mean));
  const moment = (power) => scores.reduce((sum, z) => sum + z ** power, 0) / draws;
  assert.ok(abs(moment(1)) < 4 / Math.sqrt(draws));
  assert.ok(abs(moment(2) - 1) < 4 * Math.sqrt(2 / draws));
});

test.run();
