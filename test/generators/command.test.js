import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import * as assert from 'uvu/assert';
import { computeAction, generate, sampleAction } from '../../dist/index.js';
import { assertRefused, mcmcJson, scratch } from '../helpers/cli.js';
import { suite } from '../helpers/suite.js';

const test = suite('mcmc generate');

test('the file holds the first sample of mcmc action with the same seed', () => {
  const out = scratch('slab.csv');
  const flags = '--spacetime de-sitter-slab --dim 3 --eta0 1.1';
  const { seed, n } = mcmcJson('generate --density 5', flags, '--out', [out]);
  const [drawn] = mcmcJson('action --density 5,2 --samples 2 --seed', seed, flags).samples;
  const [read] = mcmcJson('action', [out], flags).samples;
  assert.ok(drawn.relations > 0);
  assert.equal([read.n, read.abundances, read.action], [n, drawn.abundances, drawn.action]);
});

test('every kind, through each file that fits it, is the numbered sample of the action computer', async () => {
  const cases = [
    [{ spacetime: 'minkowski-torus', aspect: 0.8, dim: 3 }, ['arrow', 'csv', 'edges', 'matrix.csv']],
    [{ spacetime: 'flrw-slab', scaleFactor: (eta) => 2 + eta, eta0: 2, dim: 4 }, ['arrow', 'csv']],
    [{ kind: '2d-order' }, ['arrow', 'txt', 'tex']],
    [{ kind: 'percolation', p: 0.05 }, ['arrow', 'edges']],
    [{ kind: 'kr', dim: 4 }, ['arrow', 'matrix.csv']],
  ];
  for (const [options, extensions] of cases) {
    const expected = (await sampleAction({ ...options, n: [20, 60], samples: 2, seed: 7 })).samples[3];
    for (const extension of extensions) {
      const out = scratch(`set.${extension}`);
      await generate({ ...options, n: 60, sample: 1, seed: '7', out });
      const [read] = (await computeAction(out)).samples;
      assert.equal([read.n, read.abundances, read.action], [60, expected.abundances, expected.action], out);
    }
  }
});

test('the parameters and the seed returned draw the same set again', async () => {
  const first = await generate({ spacetime: 'flrw-slab', scaleFactor: Math.cosh, density: 10 });
  const again = await generate({ ...JSON.parse(JSON.stringify(first.parameters)), seed: first.seed });
  assert.equal(again, first);
  assert.not.equal((await generate(first.parameters)).source, first.source);
});

test('bad input is refused, and no file is touched', () => {
  const [out, existing] = [scratch('set.csv'), scratch('mine.csv')];
  writeFileSync(existing, 'mine');
  assertRefused('generate --n 10', /out is required/);
  assertRefused(['generate --n 10 --out', [existing]], /exists/);
  assertRefused(['generate --kind percolation --n 10 --out', [out]], /needs p/);
  assertRefused(
    ['generate --kind kr --n 10 --eta0 1 --out', [out]],
    /eta0 applies to the kind sprinkling, not to kr/,
  );
  assertRefused(['generate --kind kr --n 2^24 --out', [out]], /needs [\d.]+ TB of memory/);
  assertRefused(['generate --density 1e15 --out', [out]], /needs .* of memory/);
  assert.is(readFileSync(existing, 'utf8'), 'mine');
  assert.not.ok(existsSync(out));
});

test.run();
