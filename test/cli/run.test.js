import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import * as assert from 'uvu/assert';
import { chainsIn, tableOf } from '../helpers/chain-files.js';
import { assertRefused, bin, mcmc, mcmcJson, scratch } from '../helpers/cli.js';
import { meanOf } from '../helpers/harness.js';
import { suite } from '../helpers/suite.js';

const test = suite('mcmc run');
const checkout = dirname(dirname(bin));

function runFile(content) {
  const path = scratch('run.json');
  writeFileSync(path, content);
  return [path];
}

test('--json follows the contract, and its means are those of the file', () => {
  const { out, proposals, seconds, observables } = mcmcJson('run --beta -0.1 --n 10 --out', [scratch()]);
  assert.is(proposals, 11_000 * 45);
  assert.ok(seconds > 0);
  const rows = tableOf(`${out}/chain-0.arrow`)
    .toArray()
    .filter(({ warmup }) => !warmup);
  assert.is(rows.length, 10_000);
  for (const name of ['action', 'acceptance', 'relations', 'ordering_fraction', 'links', 'height']) {
    const { mean, error, tau, ess, rhat } = observables[name];
    assert.ok(Math.abs(mean - meanOf(rows.map((row) => row[name]))) < 1e-9, name);
    assert.ok(error > 0 && tau > 0 && ess > 0 && rhat > 0, name);
  }
});

test('a drawn seed is shown, and repeats the run in a folder of its own', () => {
  const [first, second] = [1, 2].map(() => mcmc('run --beta 0.1 --n 8 --sweeps 50'));
  const [[, folder, seed], [, otherFolder, otherSeed]] = [first, second].map(({ stderr }) =>
    /writing (runs\S+), seed (\w+)/.exec(stderr),
  );
  assert.ok(folder !== otherFolder && seed !== otherSeed);
  assert.match(first.stdout, /bd convention[^]*action +\S+ ± /);
  const again = mcmcJson('run --beta 0.1 --n 8 --sweeps 50 --seed', seed, '--out', [scratch()]);
  assert.is(chainsIn(again.out), chainsIn(join(dirname(again.out), folder)));
});

test('the summary says when a chain is frozen or too short', () => {
  assert.match(
    mcmc('run --beta 1000 --n 12 --start layers --warmup 0 --sweeps 200').stdout,
    /Warning \(action.*never changed.*\[frozen]/,
  );
  assert.match(mcmc('run --beta 0 --n 40 --steps-per-sweep 1 --sweeps 200').stdout, /Warning \(.*too short/);
});

test('flags win over a run file, which may come from Windows', () => {
  const text =
    '\ufeff{"description": "x", "beta": 0.5, "n": 6,\r\n"steps-per-sweep": 4, "sweeps": 9, "record": ["state"]}';
  for (const encoding of ['utf8', 'utf16le']) {
    const { parameters } = mcmcJson('run --n 7 --config', runFile(Buffer.from(text, encoding)));
    assert.equal(
      [parameters.beta, parameters.n, parameters.stepsPerSweep, parameters.record],
      [0.5, 7, 4, ['state']],
    );
  }
});

test('bad input gets one line, exit 2 and no folder', () => {
  const cases = [
    ['', /beta is required/],
    ['--beta NaN', /beta must be a finite number, not "NaN"/],
    ['--beta 0,1', /beta must be a finite number/],
    ['--beta 1 --epsilon 0', /epsilon must be above 0 and at most 1, not 0/],
    ['--beta 1 --epsilon 1.01', /epsilon must be above 0/],
    ['--beta 1 --n 2.5', /n must be a whole number from 2 to 8192, not 2.5/],
    ['--beta 1 --n 1e12', /n must be a whole number from 2 to 8192/],
    ['--beta 1 --convention rideout', /one of bd, surya/],
    ['--beta 1 --kernel mmx', /kernel mmx is not available/],
    ['--beta 1 --max-time soon', /max-time must be a duration/],
    ['--beta 1 --sweeps 5 --thin 5000', /would log none/],
    ['--beta 1 --swepes 5', /Did you mean --sweeps/],
  ];
  const out = scratch();
  for (const [flags, cause] of cases) assertRefused([`run ${flags}`.trim(), '--out', [out]], cause);
  assert.not(existsSync(out));
  assertRefused(['run --config', runFile('{"beta": 1, "epsilom": 1}')], /"epsilom".*did you mean "epsilon"/);
  assertRefused(['run --config', runFile('{\n"beta": 1 2}')], /not valid JSON.* at 2:11/);
  assertRefused(['run --beta 1 --out', runFile('')], /cannot be a folder/);
});

test("a suggested command keeps the folder's name as one word of text", () => {
  const out = scratch('my $(run)');
  mcmcJson('run --beta 0 --n 3 --sweeps 10 --out', [out]);
  assertRefused(['run --beta 0 --out', [out]], `mcmc resume '${out}'`);
});

test('every command has help with examples', () => {
  for (const command of ['run', 'resume', 'scan', 'analyze', 'report', 'generate', 'action', 'info']) {
    assert.match(mcmc(command, '--help').stdout, new RegExp(`Examples:\n +mcmc ${command}`));
  }
  assert.ok(mcmcJson('info').kernels.includes('scalar'));
});

test('a missing addon, compiler or CMake gets a message that says what to install', () => {
  const copy = scratch();
  for (const name of ['bin', 'dist', 'scripts', 'package.json'])
    cpSync(join(checkout, name), join(copy, name), { recursive: true });
  symlinkSync(join(checkout, 'node_modules'), join(copy, 'node_modules'));
  const node = (args, env) => spawnSync(process.execPath, args, { cwd: copy, env, encoding: 'utf8' });

  const unbuilt = node(['bin/mcmc.js', 'run', '--beta', '0.1']);
  assert.is(unbuilt.status, 1);
  assert.match(unbuilt.stderr, /addon is not built: npm 12 .* run: node \S+\/scripts\/build-native.js\n/);
  const bare = node(['scripts/build-native.js'], { PATH: copy });
  assert.is(bare.status, 1);
  assert.match(bare.stderr, /without a C\+\+20 compiler.* and CMake[^]*apt-get install/);
});

test.run();
