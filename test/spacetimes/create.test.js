import { writeFileSync } from 'node:fs';
import * as assert from 'uvu/assert';
import { createSpacetime, InputError, loadSpacetime } from '../../dist/index.js';
import { RandomStream } from '../../dist/support/random-stream.js';
import { sprinkle } from '../../dist/spacetimes/sprinkle.js';
import { scratch } from '../helpers/cli.js';
import { suite } from '../helpers/suite.js';

const test = suite('spacetimes');
const { PI, cos, tan, abs } = Math;
const flrw = (scaleFactor, rest) => ({ spacetime: 'flrw-slab', scaleFactor, ...rest });
const close = (found, expected, tolerance = 1e-12) =>
  assert.ok(abs(found - expected) <= tolerance * Math.max(1, abs(expected)), `${found} is not ${expected}`);
const actionOf = (options) => createSpacetime(options).continuumAction;

function file(text) {
  const path = scratch('scale.csv');
  writeFileSync(path, text);
  return path;
}

async function refuses(options, cause) {
  const error = await loadSpacetime(options).catch((thrown) => thrown);
  assert.instance(error, InputError, `${JSON.stringify(options)} was accepted`);
  assert.match(error.message, cause);
}

test('a description rebuilds the same spacetime through JSON', async () => {
  const cases = [
    { dim: 4 },
    { spacetime: 'minkowski-box' },
    { spacetime: 'minkowski-torus', dim: 3 },
    { spacetime: 'de-sitter-slab', eta0: 0.3 },
    flrw('radiation', { etaMax: 1 }),
    flrw((eta) => Math.exp(3 * eta), { dim: 3 }),
    flrw(file('eta,a\n0,1\n0.7,3\n2,0.1\n'), { etaMin: 0.1, etaMax: 1.3 }),
    flrw(file('t,a\n0,0\n1,1\n2,1.5\n'), { clock: 'proper' }),
  ];
  for (const options of cases) {
    const first = await loadSpacetime(options);
    const second = createSpacetime(JSON.parse(JSON.stringify(first.description)));
    const facts = (s) => [s.description, s.volume, sprinkle(s, 50, RandomStream.derive('same', ''))];
    assert.equal(facts(second), facts(first));
  }
});

test('closed forms of the continuum action', () => {
  close(actionOf({ spacetime: 'de-sitter-slab' }), 6.865039554924259);
  close(actionOf({ spacetime: 'de-sitter-slab', dim: 4 }), 24 * PI ** 2 * (tan(0.5) + tan(0.5) ** 3 / 3));
  assert.equal(
    [2, 3, 4].map((dim) => actionOf({ dim })),
    [2, PI, PI],
  );
  assert.is(actionOf({ spacetime: 'minkowski-torus' }), 0);
});

test('the action of each built-in universe is the integral of its curvature, by finite differences', () => {
  const laws = { dust: (eta) => (1 + cos(eta)) / 2, radiation: cos, lambda: (eta) => 1 / cos(eta) };
  const [etaMin, etaMax, steps] = [-0.4, 1.1, 4000];
  const h = (etaMax - etaMin) / steps;
  for (const [name, a] of Object.entries(laws)) {
    for (const [dim, sphere] of [
      [2, 2 * PI],
      [3, 4 * PI],
      [4, 2 * PI ** 2],
    ]) {
      let sum = 0;
      for (let eta = etaMin + h / 2; eta < etaMax; eta += h) {
        // In proper time, R = 2n ä/a + n(n − 1)(ȧ² + 1)/a² with n dimensions of space.
        const rate = (x) => (a(x + h) - a(x - h)) / (2 * h * a(x));
        const acceleration = (rate(eta + h) - rate(eta - h)) / (2 * h * a(eta));
        const n = dim - 1;
        const curvature =
          (2 * n * acceleration) / a(eta) + (n * (n - 1) * (rate(eta) ** 2 + 1)) / a(eta) ** 2;
        sum += (sphere * curvature * a(eta) ** dim * h) / 2;
      }
      close(actionOf(flrw(name, { dim, etaMin, etaMax })), sum, 1e-4);
    }
  }
});

test('no continuum action is given where it diverges or is not established', () => {
  const cases = [
    { spacetime: 'minkowski-box' },
    { spacetime: 'minkowski-torus', aspect: 1 },
    flrw('dust', { eta0: 2 }),
    flrw('radiation', { etaMin: -PI / 2, etaMax: 0 }),
    flrw(cos),
  ];
  for (const options of cases) assert.is(actionOf(options), null);
});

test('a table in proper time gives the same universe as its conformal form', async () => {
  const rows = Array.from({ length: 401 }, (_, k) => `${k / 400} ${Math.cosh(k / 400)}`);
  const table = await loadSpacetime(flrw(file(rows.join('\n')), { clock: 'proper', dim: 4 }));
  const etaMax = Math.atan(Math.sinh(1));
  close(table.description.etaMax, etaMax, 1e-5);
  close(
    table.volume,
    createSpacetime({ spacetime: 'de-sitter-slab', dim: 4, etaMin: 0, etaMax }).volume,
    1e-5,
  );
});

test('bad options are refused with their cause', async () => {
  await refuses({ spacetime: 'ads' }, /spacetime must be one of minkowski-diamond/);
  await refuses({ dim: 5 }, /dim must be one of 2, 3, 4/);
  await refuses({ eta0: 1 }, /eta0 applies to the spacetime .*, not to minkowski-diamond/);
  await refuses({ spacetime: 'de-sitter-slab', eta0: PI / 2 }, /eta0 = 1.57.* out of range/);
  await refuses({ spacetime: 'de-sitter-slab', eta0: 1, etaMax: 1 }, /either eta0/);
  await refuses({ spacetime: 'de-sitter-slab', etaMin: 1 }, /etaMin \(1\) must be below/);
  await refuses({ spacetime: 'minkowski-box', dim: 4, aspect: 1e200 }, /volume .* finite/);
  await refuses(flrw('radiation', { eta0: 2 }), /begins and ends/);
  await refuses(flrw('dusty'), /dust, radiation, lambda or a file/);
  await refuses(flrw('dust', { clock: 'proper' }), /clock applies only/);
  await refuses(flrw(Math.sin), /not negative/);
  await refuses(
    flrw(() => NaN),
    /finite/,
  );
  await refuses(
    flrw(() => 0),
    /volume .* positive/,
  );
  await refuses(flrw({ eta: [0, 1], a: [1] }), /one value for each/);
  await refuses(flrw({ eta: [0, 1], a: [1, 2] }, { eta0: 0.5 }), /covers eta = 0 to 1/);
});

test('bad tables are refused with their line', async () => {
  await refuses(flrw(file('eta,a\n0,1\n2,1\n1,1\n')), /line 4: times must increase/);
  await refuses(flrw(file('0,1\n1,-1\n')), /line 2: .* negative/);
  await refuses(flrw(file('t,a\n0,1\n1,2\n')), /--clock/);
  await refuses(flrw(file('a,eta\n1,1\n2,2\n')), /time and then the scale factor/);
  await refuses(flrw(file('0,1,2\n1,2,3\n')), /two columns/);
});

test.run();
