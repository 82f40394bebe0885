// `next` runs as it stands, keeps the model, and leads to an end.
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { omitBy } from 'es-toolkit/object';
import * as assert from 'uvu/assert';
import { truthOf } from '../../bench/calibration/truth.js';
import { run } from '../../dist/index.js';
import { bin, mcmc, mcmcJson, scratch } from '../helpers/cli.js';
import { SIGMAS } from '../helpers/harness.js';
import { suite } from '../helpers/suite.js';
import { assertNear } from './assertions.js';

const test = suite('the next command');

/** The results on the way, the first included. */
function follow(command, steps = 2) {
  const results = [mcmcJson(command, '--seed next --out', [scratch()])];
  while (results.at(-1).next && results.length <= steps) results.push(mcmcJson(results.at(-1).next));
  return results;
}

for (const [what, command, first] of [
  ['a short run', 'run --n 8 --epsilon 0.5 --beta 0.8 --sweeps 60', 'resume'],
  [
    'too few drags',
    'scan --n 8 --epsilon 0.5 --method steered --chains 2 --sweeps 800 --drag-sweeps 400',
    'resume',
  ],
  ['hasty drags', 'scan --n 8 --epsilon 0.5 --method steered --sweeps 400', 'estimate'],
  ['a range that ends too soon', 'scan --n 8 --epsilon 0.5 --beta 0.3,0.6 --sweeps 20000', 'estimate'],
  ['a gap', 'scan --n 8 --epsilon 0.5 --method independent --beta -6,2.4 --sweeps 2000', 'estimate'],
  ['a frozen run', 'run --n 8 --epsilon 0.5 --beta 800 --start cold', 'estimate'],
]) {
  test(`${what} ends without a finding, at the true values`, () => {
    const results = follow(command);
    const { findings, next, transitions, observables, estimates } = results.at(-1);
    assert.equal([results[0].next[0], findings, next], [first, [], null]);
    const truth = truthOf('2d-8');
    const [{ mean, error }, [exact]] = transitions?.length
      ? [{ ...transitions[0], mean: transitions[0].beta_c }, truth.transitionIn([0, 2]).beta_c]
      : [estimates?.[0] ?? observables.action, truth.at('action', results[0].parameters.beta)];
    assertNear(mean, exact, SIGMAS * error, what);
  });
}

test('an estimate keeps the whole model, also what no flag can spell', async () => {
  const models = [
    { ensemble: 'sprinkled', spacetime: 'de-sitter-slab', etaMax: 0.7, convention: 'surya' },
    { ensemble: 'sprinkled', spacetime: 'flrw-slab', scaleFactor: (time) => 1 + time * time },
    { ensemble: 'ising', coupling: -0.5, observables: ['width'] },
    { ensemble: 'poset', dim: 4 },
    { action: { weights: [-1, 0.5] } },
    { action: { weights: [-1, 0.5], constant: 3 } },
  ];
  for (const model of models) {
    const { out, parameters } = await run({
      n: 8,
      epsilon: 0.5,
      ...model,
      beta: 0,
      sweeps: 2000,
      seed: 'model',
      out: scratch(),
    });
    const [{ next }, again] = [mcmcJson('analyze', [out], '--beta -9'), scratch()];
    assert.is(mcmc(next, '--max-time 0.001s --out', [again]).status, 75, String(next));
    const {
      models: [stored],
      parameters: { beta: betas },
    } = JSON.parse(readFileSync(`${again}/estimate.json`));
    const sampling = ['warmup', 'sweeps', 'thin', 'start', 'beta', 'chains'];
    const distribution = (all) =>
      omitBy(JSON.parse(JSON.stringify(all)), (_, key) => sampling.includes(key) || key.endsWith('Fraction'));
    assert.equal([distribution(stored), betas], [distribution(parameters), [-9, 0]]);
  }
});

test('of several runs, the one that is too short is extended', async () => {
  const runAt = async (beta, sweeps) =>
    (await run({ n: 8, epsilon: 0.5, beta, sweeps, seed: `${beta}`, out: scratch() })).out;
  const dirs = [await runAt(0.5, 20_000), await runAt(0.7, 40), await runAt(1, 20_000)];
  assert.equal(mcmcJson('analyze', dirs).next.slice(0, 2), ['resume', dirs[1]]);
});

test('a study that was extended once is not extended again', async () => {
  const { out, next } = await run({
    n: 8,
    epsilon: 0.5,
    beta: 0.8,
    sweeps: 20,
    seed: 'next',
    out: scratch(),
  });
  assert.is(next[0], 'resume');
  assert.equal(
    mcmcJson('resume', [out], '--sweeps 30').next.join(' '),
    'estimate --n 8 --epsilon 0.5 --beta 0.8 --seed next',
  );
});

test('the printed line runs in a shell, whatever the folder is called', () => {
  const { stdout } = mcmc('run --n 8 --beta 0.8 --sweeps 20 --out', [scratch("it's $HOME; x")]);
  const [, line] = /^Next: mcmc (.*)$/m.exec(stdout);
  const { status, stderr } = spawnSync('sh', ['-c', `"$0" "$1" ${line}`, process.execPath, bin], {
    cwd: dirname(scratch()),
  });
  assert.is(status, 0, String(stderr));
});

test('a stopped study is resumed, and one of JavaScript has no command', async () => {
  for (const command of ['run --beta 0.1 --sweeps 1e9', 'scan --n 8 --beta 0,1 --sweeps 1e9']) {
    const out = scratch();
    const { findings, next } = JSON.parse(mcmc(command, '--max-time 0.2s --json --out', [out]).stdout);
    assert.equal([findings[0].code, next], ['unfinished', ['resume', out]]);
  }
  const own = await run({
    n: 5,
    beta: 1,
    sweeps: 10,
    warmup: 0,
    action: (set) => set.abundances().length,
    out: scratch(),
  });
  assert.equal([own.findings.length > 0, own.next], [true, null]);
});

test.run();
