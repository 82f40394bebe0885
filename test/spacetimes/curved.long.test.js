// Spacetimes whose volume element depends on place, and the black hole, against plain sums over a fine lattice.
import * as assert from 'uvu/assert';
import { MarkovChain, createSpacetime, generate, sampleAction } from '../../dist/index.js';
import { meanAction } from '../../dist/spacetimes/pairs/mean-action.js';
import { assertNear } from '../analysis/assertions.js';
import { assertAgrees, disagreements, meanOf, sample } from '../helpers/harness.js';
import { suite } from '../helpers/suite.js';

const test = suite('curved spacetimes');
const STEPS = { 2: 200, 3: 50, 4: 26 };

const MOMENTS = {
  time: (point) => point[0],
  last: (point) => point.at(-1),
  time_squared: (point) => point[0] ** 2,
  first_squared: (point) => point[1] ** 2,
  mixed: (point) => point[0] * point.at(-1),
};

/** The volume and the means of MOMENTS, by the midpoint rule. Over each place, time runs just to the boundary. */
function summed({ lower, upper, diamond }, density) {
  const dim = lower.length;
  const moments = Object.values(MOMENTS);
  const [sums, point] = [moments.map(() => 0), [...lower]];
  let volume = 0;
  const visit = (axis, squared) => {
    const filled = axis === 0 && diamond ? 1 - 2 * Math.sqrt(squared) : 1;
    for (let k = 0; k < STEPS[dim] && filled > 0; k++) {
      const offset = filled * ((k + 0.5) / STEPS[dim] - 0.5);
      point[axis] = lower[axis] + (0.5 + offset) * (upper[axis] - lower[axis]);
      if (axis > 0) {
        visit(axis - 1, squared + offset ** 2);
        continue;
      }
      const weight = filled * density(...point);
      volume += weight;
      moments.forEach((moment, m) => (sums[m] += weight * moment(point)));
    }
  };
  visit(dim - 1, 0);
  return {
    volume: lower.reduce((product, least, axis) => (product * (upper[axis] - least)) / STEPS[dim], volume),
    means: Object.fromEntries(Object.keys(MOMENTS).map((name, k) => [name, sums[k] / volume])),
  };
}

const cube = (dim, last = 0, diamond = true) => {
  const corner = (sign) => [...Array(dim - 1).fill(sign / 2), last + sign / 2];
  return { lower: corner(-1), upper: corner(1), diamond };
};
const tilted = (t, ...place) => Math.exp(0.6 * place.at(-1) + 1.5 * t * place.at(-1)) * (1 + 0.3 * t);
const saddle = {
  axes: [
    [0, 1, 3],
    [-1, 2],
  ],
  values: [1, 2, 3, 1, 0.5, 2],
};
const saddleAt = (t, x) => {
  const [left, right] = t < 1 ? [1 + 2 * t, 2 - t] : [4.25 - 1.25 * t, 0.5 + 0.5 * t];
  return left + ((right - left) * (x + 1)) / 3;
};

const CASES = [
  ...[2, 3, 4].map((dim) => [
    `anti-de Sitter in ${dim}D`,
    { spacetime: 'anti-de-sitter', dim, depth: 0.8 },
    cube(dim, 0.8),
    (...point) => 1 / point.at(-1),
  ]),
  ...[2, 3, 4].map((dim) => [
    `a function on a diamond in ${dim}D`,
    { spacetime: 'conformal', dim, conformalFactor: tilted },
    cube(dim),
    tilted,
  ]),
  [
    'a function on a box',
    { spacetime: 'conformal', dim: 3, shape: 'box', conformalFactor: tilted },
    cube(3, 0, false),
    tilted,
  ],
  [
    'a grid',
    { spacetime: 'conformal', shape: 'box', conformalFactor: saddle },
    { lower: [0, -1], upper: [3, 2] },
    saddleAt,
  ],
  [
    'the black hole',
    { spacetime: 'black-hole', mass: 0.5, duration: 3, rMin: 0.2 },
    { lower: [0, 0.2], upper: [3, 2] },
    () => 1,
  ],
];

const pointsIn = (coordinates, dim) =>
  Array.from({ length: coordinates.length / dim }, (_, k) =>
    Array.from(coordinates.subarray(k * dim, (k + 1) * dim)),
  );
const momentsOf = (points) =>
  Object.fromEntries(Object.entries(MOMENTS).map(([name, moment]) => [name, meanOf(points.map(moment))]));

for (const [name, region, box, factor] of CASES) {
  test(`${name} follows its volume element, from generate and under local steps alone`, async () => {
    const dim = box.lower.length;
    const { volume, means } = summed(box, (...point) => factor(...point) ** dim);
    const { description, ...spacetime } = createSpacetime(region);
    assertNear(spacetime.volume / volume, 1, 3e-3, 'the volume');

    const drawn = [];
    for (let sample = 0; sample < 40; sample++) {
      const points = pointsIn(
        (await generate({ ...description, n: 300, seed: 'curved', sample })).source.coordinates,
        dim,
      );
      assert.ok(
        points.every((point, k) => k === 0 || points[k - 1][0] <= point[0]),
        'in order of time',
      );
      drawn.push(momentsOf(points));
    }
    const chain = { ensemble: 'sprinkled', ...description, n: 20, beta: 0, localFraction: 1, start: 'chain' };
    const rows = await sample({ ...chain, sweeps: 1200, stepsPerSweep: 400, record: ['state'] });
    const walked = rows.map(({ state }) => momentsOf(pointsIn(state, dim)));
    // The control has one power of the factor less, and for the black hole, the radius as its measure.
    const wrong = summed(box, (...point) =>
      name !== 'the black hole' ? factor(...point) ** (dim - 1) : point[1],
    ).means;
    for (const found of [drawn, walked]) {
      assertAgrees(found, means);
      assert.not.equal(disagreements(found, wrong), []);
    }
  });
}

test('shifts in time follow a factor that depends on time and place', async () => {
  const [, region, box, factor] = CASES.find(([name]) => name === 'a grid');
  const chain = { ensemble: 'sprinkled', ...region, n: 4, beta: 0, shiftFraction: 0.8, record: ['state'] };
  const rows = await sample({ ...chain, sweeps: 4000, stepsPerSweep: 20 });
  assertAgrees(
    rows.map(({ state }) => momentsOf(pointsIn(state, 2))),
    summed(box, (t, x) => factor(t, x) ** 2).means,
  );
});

test('anti-de Sitter space is drawn right up to its boundary, where a small diamond holds a known part of it', async () => {
  for (const dim of [2, 3, 4]) {
    // A diamond of half the size around z = 0.75 is that around z = 1.5, scaled.
    const [whole, part] = [0.5001, 1.5].map((depth) =>
      createSpacetime({ spacetime: 'anti-de-sitter', dim, depth }),
    );
    const n = 60_000;
    const points = pointsIn(
      (await generate({ ...whole.description, n, seed: 'edge' })).source.coordinates,
      dim,
    );
    // Scaled by 0.002 instead, it lies deep in the corner.
    for (const scale of dim === 2 ? [0.5, 0.002] : [0.5]) {
      const isInside = ([t, ...place]) =>
        Math.abs(t) + Math.hypot(...place.with(-1, place.at(-1) - 1.5 * scale)) < scale / 2;
      const expected = (n * part.volume) / whole.volume;
      if (expected > 20)
        assertNear(points.filter(isInside).length, expected, 4.5 * Math.sqrt(expected), `${dim}D`);
    }
    assert.ok(
      points.every(
        ([t, ...place]) => Math.abs(t) + Math.hypot(...place.with(-1, place.at(-1) - 0.5001)) < 0.5 + 1e-12,
      ),
    );
  }
});

test('the mean action of anti-de Sitter space agrees with sprinklings, and tends to its continuum value', async () => {
  for (const dim of [2, 3, 4]) {
    const region = { spacetime: 'anti-de-sitter', dim, depth: 0.55 };
    const { means } = await sampleAction({
      ...region,
      n: 120,
      epsilon: 0.2,
      samples: 400,
      seed: 'mean',
      threads: 1,
    });
    const [{ action, error, expected_action }] = means;
    assertNear(action, expected_action, 4 * error, `${dim}D`);
    const { pairs, volume, continuumAction } = createSpacetime(region);
    const n = 1e7;
    const limit =
      meanAction(pairs, n, true, { dim, epsilon: 1, convention: 'bd' }) / (n / volume) ** (1 - 2 / dim);
    assertNear(limit, continuumAction, 0.02 * dim * dim * volume, `the limit in ${dim}D`);
  }
});

test('the ordered starts are what their names say, in tilted cones and off the origin too', () => {
  const long = { spacetime: 'black-hole', duration: 1000 };
  for (const region of [
    ...CASES.map(([, region]) => region).filter(({ dim = 2 }) => dim < 4),
    long,
    { spacetime: 'black-hole', rMax: 1 },
  ]) {
    const options = {
      ensemble: 'sprinkled',
      ...createSpacetime(region).description,
      n: 21,
      beta: 1,
      seed: 1,
    };
    const relations = ['chain', 'antichain', 'layers'].map((start) => {
      const { state } = new MarkovChain({ ...options, start });
      return new MarkovChain({ ...options, start: state }).causalSet.relationCount();
    });
    assert.equal(relations, [210, 0, 110], JSON.stringify(region).slice(0, 80));
  }
});

test.run();
