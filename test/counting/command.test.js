import { readFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import * as assert from 'uvu/assert';
import { CausalSet, computeAction, InputError, readActionResults, sampleAction } from '../../dist/index.js';
import { assertRefused, fixture, mcmc, mcmcJson, scratch, startMcmc } from '../helpers/cli.js';
import { suite } from '../helpers/suite.js';

const test = suite('mcmc action');
const close = (found, expected) =>
  assert.ok(Math.abs(found - expected) < 1e-10, `${found} is not ${expected}`);
const sample = (name) => fixture(`samples/${name}`);
const expected = JSON.parse(readFileSync(sample('expected.json'), 'utf8'));

for (const [name, answer] of Object.entries(expected)) {
  test(`${name} has its known action`, () => {
    const flags = name.startsWith('de-sitter') ? ['--spacetime de-sitter-slab'] : [];
    const { action, error, dim, samples } = mcmcJson('action', [sample(name)], '--epsilon 0.25,1', ...flags);
    const abundances = answer.abundances.split(' ').map(Number);
    const [{ n, relations, actions, ...found }] = samples;
    assert.equal([n, dim, error, found.abundances], [answer.n, answer.dimension, null, abundances]);
    assert.is(
      relations,
      abundances.reduce((sum, count) => sum + count),
    );
    for (const value of [action, found.action, actions[0]]) close(value, answer.action);
    for (const value of [found.local_action, actions[1]]) close(value, answer.local_action);
  });
}

test('dim and n reach the action of an edge list', async () => {
  const { action } = await computeAction(sample('order.links.txt'), { dim: 4, n: 25 });
  close(action, (4 / Math.sqrt(6)) * (25 - 33 + 9 * 18 - 16 * 11 + 8 * 5));
});

test('a set in memory has an action', async () => {
  const chain = CausalSet.fromEdges(4, [0, 1, 1, 2, 2, 3]);
  for (const set of [chain, { permutation: Int32Array.of(0, 1, 2, 3) }]) {
    close((await computeAction(set, { convention: 'surya' })).action, 4 * (4 - 2 * 3 + 4 * 2 - 2 * 1));
  }
});

test('the text names the convention, a drawn seed and the continuum value', () => {
  const { stdout, stderr } = mcmc('action --spacetime de-sitter-slab --n 100 --samples 3 --epsilon 0.1');
  const [, seed] = /^seed (\w+)/.exec(stderr);
  for (const part of [`seed ${seed}`, 'convention bd', '±', '6.86504']) assert.match(stdout, part);
});

test('the run files of the paper run, and flags win over them', () => {
  for (const name of ['abundances', 'convergence']) {
    const path = fileURLToPath(new URL(`../../runs/paper-${name}.json`, import.meta.url));
    const { means } = mcmcJson('action --n 64 --config', [path]);
    assert.equal(
      means.map((m) => [m.n, m.epsilon, m.samples, m.continuum.toFixed(3)]),
      [[64, 2 ** -6, 10, '6.865']],
    );
  }
});

test('Ctrl-C stops a long run, and the finished sets are kept', async () => {
  const out = scratch('results.arrow');
  const { child, exited } = startMcmc(
    'action --dim 4 --n 50,20000 --samples 200 --seed 1 --threads 1 --out',
    [out],
  );
  child.stderr.once('data', () => child.kill('SIGINT'));
  const { status, stdout, stderr } = await exited;
  assert.equal([status, stdout], [130, '']);
  assert.match(stderr, /% after/);
  const { complete, samples } = readActionResults(out);
  assert.is(complete, false);
  assert.equal(samples[0], (await sampleAction({ dim: 4, n: 50, seed: 1 })).samples[0]);
});

test('progress rises to 1 over all sizes and samples', async () => {
  const seen = [];
  await sampleAction({ n: [10, 40], samples: 3, onProgress: (fraction) => seen.push(fraction) });
  assert.equal(
    seen,
    seen.toSorted((a, b) => a - b),
  );
  assert.ok(seen[0] < 0.1 && seen.at(-1) === 1);
});

test('bad input to the command is refused in one line', () => {
  const existing = scratch('mine.arrow');
  writeFileSync(existing, 'mine');
  assertRefused('action', /give a file, --n or --density/);
  assertRefused('action --dim 4 --n 100,2^24', /needs [\d.]+ TB of memory/);
  assertRefused('action --n 10 --format edges', /format describes a file/);
  assertRefused(['action --n 10 --out', [existing]], /exists/);
  assertRefused(['action --samples 3', [sample('order.tex')]], /samples is for random sets/);
  assertRefused(['action --dim 2', [sample('diamond-4d.points.csv')]], /points have 4 coordinates/);
  assert.is(readFileSync(existing, 'utf8'), 'mine');
});

test('a list keeps its order, and a repeat counts once', async () => {
  const { means } = await sampleAction({ n: [12, 10, 12], seed: 1 });
  assert.equal(
    means.map(({ n, samples }) => [n, samples]),
    [
      [12, 1],
      [10, 1],
    ],
  );
});

test('bad input to the library is an InputError', async () => {
  const cases = [
    [() => sampleAction({ n: 10, epsilon: [0.1, 0] }), /epsilon must be above 0/],
    [() => sampleAction({ n: [] }), /n must be/],
    [() => sampleAction({ n: 2.5 }), /n must be a whole number/],
    [() => sampleAction({ n: 10, density: 3 }), /either n or density/],
    [() => sampleAction({ kind: 'kr', density: 3 }), /only to a sprinkling/],
    [() => sampleAction({ n: 10, p: 0.5 }), /p applies to the kind percolation/],
    [() => sampleAction({ n: 10, dim: 3, convention: 'surya' }), /2 dimensions only/],
    [() => sampleAction({ n: 10, sampels: 3 }), /did you mean "samples"/],
    [() => sampleAction({ n: 10, out: `${scratch()}/results.arrow` }), /cannot write/],
    [() => sampleAction({ n: 10, out: scratch('results.csv') }), /Arrow file/],
    [() => computeAction(undefined), /must be a path/],
    [() => computeAction({ permutation: [0, 1] }, { format: 'edges' }), /format does not apply/],
  ];
  for (const [call, cause] of cases) {
    const error = await call().catch((thrown) => thrown);
    assert.instance(error, InputError, String(call));
    assert.match(error.message, cause);
  }
});

test.run();
