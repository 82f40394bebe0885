import { rmSync, writeFileSync } from 'node:fs';
import * as assert from 'uvu/assert';
import { createSpacetime, generate, loadSpacetime } from '../../dist/index.js';
import { factorAt } from '../../dist/spacetimes/conformal/grid.js';
import { assertNear } from '../analysis/assertions.js';
import { chainsIn } from '../helpers/chain-files.js';
import { assertRefused, mcmcJson, scratch } from '../helpers/cli.js';
import { suite } from '../helpers/suite.js';

const test = suite('any conformal factor');
const spacetime = 'conformal';
const NODES = [0, 1, 3].flatMap((t) => [-1, 2].map((x) => [t, x, 2 + t + x / 2]));

function fileOf(rows, header) {
  const path = scratch('factor.csv');
  writeFileSync(path, [...(header ? [header] : []), ...rows].join('\n'));
  return path;
}

test('the factor 1/z has the volume of anti-de Sitter space, though it fails outside the diamond', () => {
  for (const dim of [2, 3, 4]) {
    const conformalFactor = (t, ...place) =>
      Math.abs(t) + Math.hypot(...place) > 0.9 ? NaN : 1 / (place.at(-1) + 0.8);
    const { volume } = createSpacetime({ spacetime, dim, conformalFactor });
    assertNear(
      volume / createSpacetime({ spacetime: 'anti-de-sitter', dim, depth: 0.8 }).volume,
      1,
      dim === 2 ? 1e-4 : 2e-3,
      `${dim}D`,
    );
  }
});

test('a function is within the stated error of its grid, which rebuilds the same spacetime', async () => {
  const bump = (t, x) => 1 + Math.exp(-((t - 0.1) ** 2 + x ** 2) / 0.01);
  const { description } = createSpacetime({ spacetime, conformalFactor: bump, shape: 'box', aspect: 2 });
  const { source } = await generate({ ...JSON.parse(JSON.stringify(description)), n: 2000, seed: 'bump' });
  assert.equal(
    source,
    (await generate({ spacetime, conformalFactor: bump, shape: 'box', aspect: 2, n: 2000, seed: 'bump' }))
      .source,
  );
  const grid = description.conformalFactor;
  assert.ok(grid.error < 1e-3);
  for (let at = 0; at < 4000; at += 2) {
    const point = source.coordinates.subarray(at, at + 2);
    assertNear(factorAt(grid, point) / bump(...point), 1, 2.5 * grid.error, String(point));
  }
});

test('a file may have its rows and its named columns in any order', async () => {
  const expected = {
    axes: [
      [0, 1, 3],
      [-1, 2],
    ],
    values: NODES.map((node) => node[2]),
  };
  for (const path of [
    fileOf(NODES.slice(1).concat([NODES[0]])),
    fileOf(NODES.toReversed(), 't,x,omega'),
    fileOf(
      NODES.map((node) => node.toReversed()),
      'Omega,x,t',
    ),
  ]) {
    const { description, bounds } = await loadSpacetime({ spacetime, conformalFactor: path });
    assert.equal(description.conformalFactor, expected);
    assert.equal(bounds, { shape: 'diamond', lower: [0, -1], upper: [3, 2] });
  }
});

test('sets and runs keep their grid, and need its file no more', () => {
  const [path, set, whole, part] = [fileOf(NODES, 't,x,omega'), scratch('set.csv'), scratch(), scratch()];
  const flags = `--spacetime conformal --conformal-factor ${path} --shape box --seed kept`;
  const { action } = mcmcJson(`action ${flags} --n 100`).samples[0];
  mcmcJson(`generate ${flags} --n 100 --out`, set);
  for (const [out, sweeps] of [
    [whole, 40],
    [part, 20],
  ])
    mcmcJson(`run --ensemble sprinkled ${flags} --n 10 --beta 0.1 --warmup 5 --sweeps ${sweeps} --out`, out);
  rmSync(path);
  mcmcJson('resume', part, '--sweeps 40');
  assert.ok(chainsIn(part) === chainsIn(whole));
  for (const more of [[], '--spacetime conformal'])
    assert.is(mcmcJson('action', set, more).samples[0].action, action);
  // ∫∫ (2 + t + x/2)² dt dx = 9 (3.75² + 3/4 + 3/16).
  assertNear(mcmcJson('measure', set, '--chain longest').sets[0].density, 100 / 135, 1e-12, 'the density');
  assert.is(mcmcJson('draw', set, '--out', scratch('set.svg')).layout, 'spacetime');
});

test('a factor that is not positive and finite, or no whole grid, is refused', () => {
  const refusedFile = (rows, cause, header = 't,x,omega') =>
    assertRefused(['action --n 9 --spacetime conformal --conformal-factor', fileOf(rows, header)], cause);
  refusedFile(NODES.with(3, [1, 2, 0]), /line 5.*positive and finite, but is 0 at \(1, 2\)/);
  refusedFile(NODES.with(3, [1, 2, 'nan']), /line 5/);
  refusedFile(NODES.slice(1), /lacks the node \(0, -1\)/);
  refusedFile([...NODES, NODES[2]], /line 8.*second time/);
  refusedFile(
    NODES.map(([t, x, value], k) => [t + k / 7, x + k / 9, value]),
    /no grid/,
  );
  refusedFile(
    NODES.map(([t, x, value]) => [t, x, x, value]),
    /give --dim 3/,
    't,x,y,omega',
  );
  refusedFile(NODES, /factor itself/, 't,x,omega^2');
  assertRefused('action --n 9 --spacetime conformal', /needs conformalFactor/);
  assertRefused(
    'action --n 9 --spacetime conformal --conformal-factor 1/z',
    /only the library takes a formula/,
  );
  for (const [conformalFactor, cause] of [
    [(t, x) => x + 0.25, /positive and finite, but is (0|-[\d.]+) at/],
    [(t, x) => 1 / Math.abs(x), /Infinity/],
    [() => '1', /but is 1/],
    [(t, x) => (x > 0.123 ? 2 : 1), /too abruptly/],
    [
      {
        axes: [
          [0, 1],
          [1, 0],
        ],
        values: [1, 1, 1, 1],
      },
      /axis 1.*ascending/,
    ],
    [
      {
        axes: [
          [0, 1],
          [0, 1],
        ],
        values: [1, 1, 1],
      },
      /4 nodes, but 3 values/,
    ],
    [
      {
        axes: [
          [0, 1],
          [0, 1],
        ],
        values: [1e200, 1, 1, 1],
      },
      /volume.*finite/,
    ],
  ])
    assert.throws(() => createSpacetime({ spacetime, conformalFactor }), cause);
});

test.run();
