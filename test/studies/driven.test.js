// Ramps, quenches and lists of starts: their rows, their resumption, and what is drawn of them.
import { readFileSync, writeFileSync } from 'node:fs';
import { basename } from 'node:path';
import { tap } from 'rxjs';
import * as assert from 'uvu/assert';
import { CausalSet, MarkovChain, analyze, draw, report, resume, run } from '../../dist/index.js';
import { openStudy } from '../../dist/storage/open-study.js';
import { chainsIn, columnOf } from '../helpers/chain-files.js';
import { assertRefused, mcmc, mcmcJson, scratch } from '../helpers/cli.js';
import { collect } from '../helpers/harness.js';
import { suite } from '../helpers/suite.js';

const test = suite('driven runs');
const small = { n: 8, epsilon: 0.5, seed: 'driven', threads: 1 };
const statesIn = (dir) => openStudy(dir).chains.map(({ states }) => states[0]);
const startsIn = (dir) => openStudy(dir).chains.map(({ origin }) => origin.spec.model.start);

test('the beta column follows the quench and the ramp, on disk and in memory', async () => {
  const { out } = mcmcJson('run --n 8 --seed 1 --ramp 0,1,0 --warmup-beta 3 --warmup 2 --sweeps 4 --out', [
    scratch(),
  ]);
  assert.equal(columnOf(`${out}/chain-0.arrow`, 'beta'), [3, 3, 0.5, 1, 0.5, 0]);
  const rows = await collect(
    new MarkovChain({ n: 8, seed: '1', ramp: [0, 1, 0], warmupBeta: 3, warmup: 2, sweeps: 4 }).samples(),
  );
  assert.equal(
    rows.map(({ action }) => action),
    columnOf(`${out}/chain-0.arrow`, 'action'),
  );
});

test('a ramp that stands still has the rows of a plain run', async () => {
  const [plain, still] = [
    await run({ ...small, beta: 1, sweeps: 50, out: scratch() }),
    await run({ ...small, ramp: [1, 1], sweeps: 50, out: scratch() }),
  ];
  assert.ok(chainsIn(plain.out) === chainsIn(still.out));
});

for (const model of [
  { passFraction: 1, reinsertFraction: 0.1 },
  { ensemble: 'sprinkled', shiftFraction: 0.1 },
  { ensemble: 'poset', reinsertFraction: 0.1 },
  { ensemble: 'ising' },
]) {
  test(`a ramp resumes exactly: ${JSON.stringify(model)}`, async () => {
    const options = {
      ...small,
      ...model,
      ramp: [0, 2, -1],
      warmupBeta: 0.5,
      warmup: 100,
      sweeps: 6000,
      thin: 7,
    };
    let result = await run({ ...options, maxTime: '1ms', out: scratch() });
    assert.is(result.stopped, 'max-time');
    while (result.stopped) result = await resume(result.out, { maxTime: '40ms', threads: 1 });
    assert.ok(chainsIn(result.out) === chainsIn((await run({ ...options, out: scratch() })).out));
  });
}

test('a chain in memory changes its beta between rows, as a quench does', async () => {
  const options = { n: 8, epsilon: 0.5, seed: 'set', warmup: 5, sweeps: 10 };
  const chain = new MarkovChain({ ...options, beta: 0.1 });
  const rows = await collect(chain.samples().pipe(tap(({ sweep }) => sweep === 5 && (chain.beta = 2))));
  assert.equal(rows, await collect(new MarkovChain({ ...options, warmupBeta: 0.1, beta: 2 }).samples()));
  assert.throws(() => (chain.beta = NaN), /beta must be a finite number/);
});

test('a chain in memory starts from a set', async () => {
  const { state: coordinates } = new MarkovChain({ ensemble: 'sprinkled', n: 9, beta: 0, seed: 'from' });
  const causalSet = await CausalSet.fromPoints({ geometry: { space: 'flat', dim: 2 }, n: 9, coordinates });
  for (const ensemble of ['2d-order', 'sprinkled', 'poset', 'ising']) {
    const chain = new MarkovChain({ ensemble, beta: 1, start: causalSet });
    assert.equal(chain.causalSet.abundances(), causalSet.abundances(), ensemble);
  }
  const crown = CausalSet.fromEdges(6, [0, 4, 0, 5, 1, 3, 1, 5, 2, 3, 2, 4]);
  assert.throws(() => new MarkovChain({ beta: 1, start: crown }), /not a 2D order/);
  assert.throws(
    () => new MarkovChain({ beta: 1, n: 7, ensemble: 'poset', start: crown }),
    /6 elements, but n is 7/,
  );
});

test('each chain goes on from its own predecessor, and a list may hold files', async () => {
  const { out } = await run({ ...small, beta: 0, chains: 3, sweeps: 10, out: scratch() });
  const [a, b, c] = statesIn(out);
  const after = (flags) => startsIn(mcmcJson('run --beta 1 --sweeps 5', flags, '--out', [scratch()]).out);
  assert.equal(after(`--start ${out} --chains 4`), [a, b, c, a]);
  assert.equal(after(`--start ${out}`), [a]);
  assert.equal(after(`--start cold,${out}/chain-2.arrow,${out}/chain-1.arrow`), ['layers', c, b]);
  const runFile = scratch('run.json');
  writeFileSync(runFile, JSON.stringify({ start: `hot,${basename(out)}/chain-1.arrow` }));
  assert.equal(after(`--config ${runFile}`), ['random', b]);
  const other = await run({ ...small, n: 9, beta: 0, sweeps: 10, out: scratch() });
  assert.match(mcmc(`run --beta 1 --start ${out},${other.out}`).stderr, /mcmc: .*9.*8|mcmc: .*8.*9/);
});

test('the report draws relaxation, loops, survival and times, and draw captions a state', async () => {
  const common = { n: 30, epsilon: 0.5, chains: 16, warmup: 10, seed: 'drawn' };
  const dirs = [];
  for (const own of [{ warmupBeta: 0, beta: 0.4 }, { warmupBeta: 0, beta: 0.45 }, { ramp: [0.1, 0.6, 0.1] }])
    dirs.push((await run({ ...common, ...own, sweeps: 300, out: scratch() })).out);
  const { figures, out } = await report(dirs, { out: scratch('page.html'), level: -60 });
  assert.equal(
    figures.map((path) => basename(path)),
    ['relaxation.svg', 'loop.svg', 'survival.svg', 'times-beta.svg'],
  );
  assert.match(readFileSync(out, 'utf8'), '--ramp 0.1,0.6,0.1');
  const {
    loops: [loop],
    files,
  } = await analyze(dirs[2], { out: scratch() });
  assert.ok(loop.beta_melting < 0.2945 && 0.2945 < loop.beta_freezing);
  assert.equal(
    files.map((path) => basename(path)),
    ['relaxation.arrow', 'relaxation.csv', 'loops.arrow', 'loops.csv'],
  );

  const svg = readFileSync((await draw(dirs[1], { out: scratch('cold.svg') })).out, 'utf8');
  const action = Number(columnOf(`${dirs[1]}/chain-0.arrow`, 'action').at(-1).toPrecision(5));
  assert.match(svg, `N = 30, β = 0.45, S = −${-action} (ε = 0.5, bd)`);
  assert.match(svg, /layers, from below: \d+, \d+/);
});

test('a ramp that stays in one phase gives no beta of freezing', async () => {
  const {
    loops: [loop],
  } = await run({
    n: 30,
    epsilon: 0.5,
    ramp: [0, 0.15, 0],
    warmup: 10,
    sweeps: 60,
    chains: 8,
    seed: 'hot',
    out: scratch(),
  });
  assert.equal([loop.beta_freezing, loop.beta_melting], [null, null]);
  assert.match(loop.note, 'did not change phase');
});

test('bad input is refused', async () => {
  assertRefused('run --ramp 0.3', /at least two values/);
  assertRefused('run --ramp 0,1 --beta 1', /only one of them/);
  assertRefused('run --warmup-beta 0 --beta 1 --warmup 0', /needs a warm-up/);
  assertRefused('run --warmup-beta 0', /beta is required/);
  const { out } = await run({ ...small, ramp: [0, 1], sweeps: 5, out: scratch() });
  assertRefused(`resume ${out} --sweeps 9`, /spread over its sweeps/);
  assertRefused(`analyze ${out} --beta 1`, /not in equilibrium/);
});

test.run();
