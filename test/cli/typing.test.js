// Flags and run files as people type them.
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import * as assert from 'uvu/assert';
import { command } from '../../dist/cli/commands/scan.js';
import { collectOptions, durationsUnderstood } from '../../dist/cli/options.js';
import { resume } from '../../dist/index.js';
import { parseDuration } from '../../dist/support/duration.js';
import { columnsOf } from '../helpers/chain-files.js';
import { assertRefused, mcmc, mcmcJson, scratch } from '../helpers/cli.js';
import { suite } from '../helpers/suite.js';

const test = suite('typing');

function fromRunFile(text) {
  const config = scratch('run.json');
  writeFileSync(config, text);
  return collectOptions(command, { config });
}

test('a repeated list flag adds up, and a resumed run names the file that it lacks', async () => {
  const { out } = mcmcJson('run --n 6 --beta 0.1 --sweeps 9 --record state --record abundances --out', [
    scratch(),
  ]);
  assert.equal(JSON.parse(readFileSync(`${out}/run.json`)).parameters.record.sort(), ['abundances', 'state']);
  const [before, notes] = [columnsOf(`${out}/chain-0.arrow`), []];
  rmSync(`${out}/chain-0.arrow`);
  await resume(out, { onNote: (line) => notes.push(line) });
  assert.equal(notes, [`${out}/chain-0.arrow is missing, and will be computed from the start`]);
  assert.ok(columnsOf(`${out}/chain-0.arrow`) === before);
});

test('a scan shows the values that it took, and its time limit', () => {
  const line = 'scan --n 6 --epsilon 1/8 --beta 0,25 --beta 30 --method independent --sweeps 9 --threads 1';
  const { stderr } = mcmc(line, '--max-time 30:00 --out', [scratch()]);
  assert.match(stderr, 'scanning n = 6; epsilon = 0.125; beta = 0, 25, 30 (3 values)\n');
  assert.match(stderr, 'max-time 30:00 is 30 min\n');
});

test('numbers may be fractions and powers, with any minus', () => {
  const { beta } = collectOptions(command, { beta: '1/8,\u22120.5,2^\u22123,-2^2,3/2^2,-1/4:1/4:3' });
  assert.equal(beta, [0.125, -0.5, 0.125, -4, 0.75, -0.25, 0, 0.25]);
  for (const text of ['1/0', '1/2/3', '/2', '1/'])
    assert.throws(() => collectOptions(command, { beta: text }), /finite number/);
  assert.throws(() => collectOptions(command, { dim: '0,25' }), /with a point for decimals/);
});

test('a seed in a run file is exact, or refused', () => {
  for (const seed of [
    '12345678901234567890',
    '9007199254740993',
    '1234567890123456789012345',
    '0.12345678901234567890',
  ])
    assert.throws(() => fromRunFile(`{"seed": ${seed}}`), /seed has more digits.*put it in quotes/);
  assert.is(fromRunFile('{"seed": 9007199254740991}').seed, 2 ** 53 - 1);
  assert.is(fromRunFile('{"seed": "12345678901234567890"}').seed, '12345678901234567890');
});

test('a run file that gives a key twice is refused, however it is spelled', () => {
  for (const [text, key] of [
    ['{"beta": 0.1, "n": 8, "beta": 0.2}', 'beta'],
    ["{beta /* first */ : 0.1, // or:\n 'b\\u0065ta': 0.2}", 'beta'],
    ['{"max-time": 5, "maxTime": 6}', 'maxTime'],
    ['{"action": {"weights": [1], "weights": [2]}}', 'weights'],
  ])
    assert.throws(() => fromRunFile(text), new RegExp(`gives "${key}" twice`), text);
  const { n } = fromRunFile('{"description": {"n": "\\"n\\": 1, {"}, /* "n": 2, */ "n": 8, "seed": "n"}');
  assert.equal(n, [8]);
});

test('a shortened name is completed', () => {
  assertRefused('run --beta 1 --eps=0.1', /'--eps' \(Did you mean --epsilon\?\)/);
  assert.throws(() => fromRunFile('{"eps": 0.1}'), /did you mean "epsilon"/);
});

test("Slurm's times are taken, and a bare number stays seconds", () => {
  const times = {
    30: 30,
    '30:00': 1800,
    '90:05': 5405,
    '2:03:04': 7384,
    '1-12': 129_600,
    '1-12:30': 131_400,
    '1-0:0:5': 86_405,
  };
  for (const [text, seconds] of Object.entries(times)) assert.is(parseDuration(text, 'time'), seconds, text);
  for (const text of ['1-', '1:2:3:4', '0:00', '-5'])
    assert.throws(() => parseDuration(text, 'time'), /duration/);
  assert.equal(durationsUnderstood(command, { maxTime: 30, checkpointEvery: '5m' }), [
    'max-time 30 is 30 s; for minutes, as in Slurm, give 30m',
  ]);
  assert.equal(durationsUnderstood(command, { maxTime: '1-12:30' }), ['max-time 1-12:30 is 1 d 12 h 30 min']);
});

test('with --json, a failure is JSON too, whether the parser or the command meets it', () => {
  for (const [line, cause] of [
    ['run --betta 1', /unknown option '--betta'/],
    ['measure nowhere.csv', /nowhere.csv/],
  ]) {
    const { status, stdout, stderr } = mcmc(line, '--json');
    const { error } = JSON.parse(stdout);
    assert.equal([status, stderr], [2, `mcmc: ${error.message}\n`]);
    assert.match(error.message, cause);
  }
  assert.is(mcmc('run').stdout, '');
});

test.run();
