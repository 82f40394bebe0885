import { existsSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import * as assert from 'uvu/assert';
import { analyze, report, run, scan } from '../../dist/index.js';
import { assertRefused, mcmc, mcmcJson, scratch } from '../helpers/cli.js';
import { suite } from '../helpers/suite.js';
import { assertNear } from './assertions.js';

const test = suite('is my chain thermalized?');

/** Both phases last for far longer than these runs. */
const BISTABLE = { n: 70, epsilon: 0.5, beta: 0.16, warmup: 50, sweeps: 200, seed: 'one seed' };
const HOT = { n: 20, epsilon: 0.5, beta: 0.1, warmup: 100, sweeps: 2000, seed: 'one seed' };
const startsOf = async (out) => (await analyze(out)).chains.map(({ start }) => start);

test('in the hot phase the probe agrees, and nothing is warned of', async () => {
  const { status, stdout } = mcmc('run --n 20 --epsilon 0.5 --beta 0.1 --seed 1');
  assert.is(status, 0);
  assert.match(stdout, 'Start check: agrees');
  assert.not.match(stdout, /warning/i);
});

test('either start alone is found out by its probe', async () => {
  for (const start of ['hot', 'cold']) {
    const { start_check, observables } = await run({ ...BISTABLE, start, out: scratch() });
    assert.is(start_check, 'disagrees', start);
    assert.ok(Object.values(observables).every(({ warning }) => warning));
  }
});

test('--start takes hot, cold and a list, which sets the number of chains', async () => {
  const { out, start_check } = mcmcJson(
    'run --n 12 --beta 0.1 --sweeps 500 --seed 1 --start hot,cold,chain --out',
    scratch(),
  );
  assert.equal([await startsOf(out), start_check], [['random', 'layers', 'chain'], 'agrees']);
  const repeated = await run({ ...HOT, start: ['cold', 'hot'], chains: 3, out: scratch() });
  assert.equal(await startsOf(repeated.out), ['layers', 'random', 'layers']);
  const scanned = await scan({
    ...HOT,
    beta: [0.1],
    method: 'independent',
    start: ['chain', 'cold'],
    out: scratch(),
  });
  assert.equal(await startsOf(scanned.out), ['chain', 'layers']);
  assertRefused('run --beta 1 --start hot,cold --chains 1', /chains/);
  assertRefused('run --beta 1 --start hot,clod', /clod/);
});

test('a hot and a cold run of one seed are compared, and the report opens with their disagreement', async () => {
  const dirs = [];
  for (const start of ['hot', 'cold']) dirs.push((await run({ ...BISTABLE, start, out: scratch() })).out);
  const { chains, hysteresis, start_check } = await analyze(dirs);
  assert.equal([start_check, hysteresis[0].differs], ['disagrees', true]);
  assert.equal(
    chains.map(({ thermalized }) => thermalized),
    [false, false],
  );
  const page = readFileSync((await report(dirs, { out: scratch('page.html') })).out, 'utf8');
  const body = page.slice(page.indexOf('<body'));
  assert.ok(body.includes('chains disagree') && body.indexOf('chains disagree') < body.search(/<svg|<table/));
});

test('two runs of one seed that have fallen into step count once', async () => {
  const lazy = { ensemble: 'sprinkled', n: 10, epsilon: 0.5, beta: 0, sweeps: 3000, seed: 'one seed' };
  const [hot, cold] = [
    await run({ ...lazy, out: scratch() }),
    await run({ ...lazy, start: 'cold', out: scratch() }),
  ];
  assertNear(hot.observables.action.mean, cold.observables.action.mean, 1e-9, 'the same rows');
  const { observables, warnings } = await analyze([hot.out, cold.out]);
  assertNear(observables.action.error, hot.observables.action.error, 1e-9, 'the error of one');
  assert.match(warnings[0], 'moves in step');
});

test('two scans of one seed that make the same chains count them once', async () => {
  for (const lengths of [
    { sweeps: 3000, warmup: 2000 },
    { method: 'steered', sweeps: 800, chains: 4 },
  ]) {
    const scanFrom = (from, seed = '1') =>
      scan({ n: 10, epsilon: 0.5, ...lengths, beta: [from, 1.2], seed, out: scratch() });
    const [first, same, other] = [await scanFrom(0.2), await scanFrom(0.3), await scanFrom(0.3, '2')];
    const pooledWith = async ({ out }) => (await analyze([first.out, out])).transitions[0];
    const [alone] = first.transitions;
    const twice = await pooledWith(same);
    assert.equal([twice.round_trips, twice.error], [alone.round_trips, alone.error]);
    assert.ok((await pooledWith(other)).round_trips > 1.5 * alone.round_trips);
  }
  const drags = { n: 10, epsilon: 0.5, method: 'steered', sweeps: 1600, warmup: 10, chains: 2, seed: '1' };
  const thinned = [];
  for (const thin of [1, 2])
    thinned.push((await scan({ ...drags, thin, beta: [thin / 10, 1.2], out: scratch() })).out);
  assert.is((await analyze(thinned)).transitions[0].round_trips, 8);
});

test('run, analyze and report say the same about a quench', async () => {
  const quench = {
    n: 30,
    epsilon: 0.5,
    beta: 0.4,
    start: 'hot',
    chains: 8,
    warmup: 0,
    sweeps: 200,
    seed: 'quench',
  };
  const ran = await run({ ...quench, out: scratch() });
  const analysis = await analyze(ran.out);
  assert.ok(ran.rows_cut > 0 && ran.findings.length > 0);
  assert.equal({ ...ran.observables, ...ran.fluctuations }, analysis.observables);
  for (const key of ['start_check', 'findings', 'next']) assert.equal(ran[key], analysis[key], key);
  assert.ok(analysis.start_check !== 'agrees' && analysis.chains.every(({ thermalized }) => !thermalized));
  const page = readFileSync((await report(ran.out)).out, 'utf8');
  for (const line of mcmc('resume', [ran.out]).stdout.match(/^(Warning|Next).*/gm)) assert.match(page, line);
});

test('a stored probe changes no verdict, and is not needed', async () => {
  const { out, observables } = await run({ ...BISTABLE, sweeps: 4400, stepsPerSweep: 600, out: scratch() });
  const stored = await analyze(out);
  assert.ok(existsSync(join(out, 'probes.json')));
  rmSync(join(out, 'probes.json'));
  assert.equal(await analyze(out), stored);
  assert.is(stored.observables.action.warning, observables.action.warning);
});

test.run();
