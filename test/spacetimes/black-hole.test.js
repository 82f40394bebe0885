import { readFileSync, writeFileSync } from 'node:fs';
import * as assert from 'uvu/assert';
import {
  CausalSet,
  MarkovChain,
  countIntervals,
  draw,
  generate,
  measureSet,
  measureStudy,
  run,
  systemInfo,
} from '../../dist/index.js';
import { columnOf } from '../helpers/chain-files.js';
import { assertRefused, mcmc, mcmcJson, scratch } from '../helpers/cli.js';
import { countOrder } from '../helpers/enumeration.js';
import { suite } from '../helpers/suite.js';

const test = suite('the black hole');
const { kernels } = await systemInfo();
const spacetime = 'black-hole';

/** For points in order of time: whether j lies between the two light rays from i. The outgoing one is integrated. */
function byLightRays({ geometry: { mass }, n, coordinates }, horizon = 2 * mass) {
  const velocity = (r) => (r - horizon) / (r + horizon);
  const related = Array.from({ length: n }, () => []);
  for (let i = 0; i < n; i++) {
    let [t, r] = coordinates.subarray(2 * i);
    for (let j = i + 1; j < n && r > 0; j++) {
      const [later, radius] = coordinates.subarray(2 * j);
      const steps = Math.ceil((later - t) / (0.02 * Math.max(mass, r / 4)));
      for (let k = 0, h = (later - t) / steps; k < steps && r > 0; k++) {
        const a = velocity(r);
        const b = velocity(r + (h * a) / 2);
        const c = velocity(r + (h * b) / 2);
        r += (h * (a + 2 * b + 2 * c + velocity(r + h * c))) / 6;
      }
      t = later;
      related[i][j] = radius < r && radius > coordinates[2 * i + 1] - (later - coordinates[2 * i]);
    }
  }
  return (i, j) => related[i][j] === true;
}

const pairsOf = (n, precedes) =>
  Array.from({ length: n * n }, (_, at) => [Math.floor(at / n), at % n])
    .filter(([i, j]) => precedes(i, j))
    .flat();

for (const region of [
  { mass: 0.5 },
  { rMax: 1.9 },
  { mass: 1e-6, duration: 1e-3 },
  { duration: 1000, rMax: 3 },
  { duration: 6000, rMax: 4000 },
  { mass: 1e9, duration: 4e9, rMin: 1e9 },
]) {
  test(`its order is that of integrated light rays, on every count: ${JSON.stringify(region)}`, async () => {
    const { source, n } = await generate({ spacetime, ...region, n: 150, seed: 'rays' });
    const precedes = byLightRays(source);
    const expected = pairsOf(n, precedes);
    assert.ok(expected.length > 2 * n);
    assert.not.equal(pairsOf(n, byLightRays(source, 3 * source.geometry.mass)), expected);
    const { abundances } = countOrder(n, precedes);
    for (const kernel of kernels) {
      assert.equal(Array.from((await CausalSet.fromPoints(source, { kernel })).relations()), expected);
      for (const algorithm of ['2d', 'general'])
        assert.equal(
          await countIntervals(source, { algorithm, kernel }),
          abundances.slice(0, abundances.findLastIndex(Boolean) + 1),
        );
    }
    const chain = new MarkovChain({
      ensemble: 'sprinkled',
      spacetime,
      ...region,
      n,
      beta: 0,
      start: source.coordinates,
    });
    assert.equal(Array.from(chain.causalSet.relations()), expected);
  });
}

test('nothing leaves the horizon, however close and however late, and points on it are unrelated', async () => {
  const [below, above] = [2 - 2 ** -51, 2 + 2 ** -51];
  const coordinates = Float64Array.of(0, below, 0, 2, 0, above, 5000, below, 5000, 2, 5000, above);
  const set = await CausalSet.fromPoints({
    geometry: { space: spacetime, dim: 2, mass: 1 },
    n: 6,
    coordinates,
  });
  assert.equal(Array.from(set.relations()), [1, 3, 2, 3, 2, 4, 2, 5]);
});

test('measure counts the links that cross the horizon, in a set, in a chain and afterwards', async () => {
  const plainCount = (source) => {
    const { n, coordinates } = source;
    const precedes = byLightRays(source);
    const isLink = (i, j) =>
      precedes(i, j) && !Array.from({ length: n }).some((_, k) => precedes(i, k) && precedes(k, j));
    return (
      pairsOf(n, (i, j) => coordinates[2 * i + 1] > 2 && coordinates[2 * j + 1] < 2 && isLink(i, j)).length /
      2
    );
  };
  const { source } = await generate({ spacetime, n: 120, seed: 'links' });
  const [{ horizon_links }] = (await measureSet(source)).sets;
  assert.ok(horizon_links > 10);
  assert.is(horizon_links, plainCount(source));
  assert.is(
    mcmcJson('measure --spacetime black-hole --n 120 --seed links').sets[0].horizon_links,
    horizon_links,
  );
  assert.not('horizon_links' in mcmcJson('measure --n 30').sets[0]);

  const chain = {
    ensemble: 'sprinkled',
    spacetime,
    n: 20,
    beta: 0.1,
    warmup: 0,
    sweeps: 20,
    seed: 'chain',
    record: ['state'],
  };
  const [during, after] = [
    await run({ ...chain, observables: ['horizon_links'], out: scratch() }),
    await run({ ...chain, out: scratch() }),
  ];
  const counts = columnOf(`${during.out}/chain-0.arrow`, 'state').map((state) => {
    const points = Array.from({ length: 20 }, (_, k) => Array.from(state).slice(2 * k, 2 * k + 2)).sort(
      ([a], [b]) => a - b,
    );
    return plainCount({ geometry: { mass: 1 }, n: 20, coordinates: Float64Array.from(points.flat()) });
  });
  assert.equal(columnOf(`${during.out}/chain-0.arrow`, 'horizon_links'), counts);
  assert.is(
    (await measureStudy(after.out)).observables.horizon_links.mean,
    during.observables.horizon_links.mean,
  );
});

test('its files keep the mass, and those of other tools take it from the flags', () => {
  const flags = '--spacetime black-hole --mass 0.25';
  const { action } = mcmcJson(`action ${flags} --n 200 --seed file`).samples[0];
  const written = ['set.csv', 'set.arrow', 'set.npy'].map((name) => scratch(name));
  for (const out of written) mcmcJson(`generate ${flags} --n 200 --seed file --out`, out);
  const bare = scratch('bare.csv');
  const rows = readFileSync(written[0], 'utf8')
    .split('\n')
    .filter((line) => /^\d/.test(line));
  writeFileSync(bare, ['radius,t', ...rows.map((row) => row.split(',').reverse().join())].join('\n'));
  for (const line of [written[0], written[1], `${written[2]} ${flags}`, `${bare} ${flags}`])
    assert.is(mcmcJson('action', line).samples[0].action, action, line);
  assert.match(mcmc('action', bare, '--spacetime black-hole').stderr, /Eddington[^]*has the mass 1; --mass/);
  assertRefused(['action', bare], /radial.*--spacetime black-hole/);
  assertRefused(['action', written[0], '--spacetime black-hole --mass 2'], /black hole of mass 0.25/);
  assertRefused(
    ['run --ensemble sprinkled --spacetime black-hole --beta 0 --start', written[0]],
    /mass 0.25/,
  );
});

test('draw shows the horizon, and cones that bend', async () => {
  const [file, out] = [scratch('set.csv'), scratch('set.svg')];
  await generate({ spacetime, n: 60, seed: 'draw', out: file });
  await draw(file, { out, cones: 20 });
  const svg = readFileSync(out, 'utf8');
  assert.match(svg, /class="horizon"[^]*horizon, r = 2/);
  assert.ok(/<path d="([^"]*)" fill="[^"]*" fill-opacity/.exec(svg)[1].length > 2000);
  await draw((await generate({ spacetime, rMin: 3, n: 20 })).source, { out, force: true });
  assert.not.match(readFileSync(out, 'utf8'), 'horizon');
});

test('points outside it, and flags that do not fit, are refused', async () => {
  const file = scratch('points.csv');
  writeFileSync(file, 't,r\n0.5,1.5\n1.5,-0.1\n2.5,3.5\n');
  assertRefused(['action', file, '--spacetime black-hole'], /line 3.*r = -0.1.*singularity/);
  writeFileSync(file, 't,z\n0.5,1.5\n1.5,0\n2.5,3.5\n');
  assertRefused(['measure', file, '--spacetime anti-de-sitter'], /line 3.*z = 0.*boundary/);
  assertRefused('generate --spacetime black-hole --dim 3 --n 9 --out x.csv', /2 dimensions/);
  assertRefused('action --spacetime black-hole --r-min 5 --n 9', /must be below/);
  assertRefused('action --mass 2 --n 9', /mass applies to the spacetime black-hole/);
  assertRefused('action --spacetime anti-de-sitter --depth 0.5 --n 9', /boundary/);
  assertRefused('measure --n 9 --observables horizon_links', /only in points of the spacetime black-hole/);
  assertRefused('run --beta 0 --observables horizon_links', /only in points/);
  const points = {
    geometry: { space: spacetime, dim: 2, mass: 1 },
    n: 2,
    coordinates: Float64Array.of(0, 1, 1, 0),
  };
  assert.match(await countIntervals(points).catch(({ message }) => message), /point 1: r = 0/);
  const start = [0, 1, 0.4, 1.4];
  assert.throws(
    () => new MarkovChain({ ensemble: 'sprinkled', spacetime: 'anti-de-sitter', n: 2, beta: 0, start }),
    /point 1.*outside.*from \(0, 1\)/,
  );
});

test.run();
