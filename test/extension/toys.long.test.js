// An ensemble, a method and an observable, each from one file, go through every command.
import { cpSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import * as assert from 'uvu/assert';
import './toys/ensemble.js';
import './toys/method.js';
import './toys/observable.js';
import { assertNear } from '../analysis/assertions.js';
import { tableOf } from '../helpers/chain-files.js';
import { assertRefused, fixture, mcmc, mcmcJson, scratch, useProgram } from '../helpers/cli.js';
import { action2d, countPermutation, permutations } from '../helpers/enumeration.js';
import { assertResumesExactly } from '../helpers/kill.js';
import { suite } from '../helpers/suite.js';

const test = suite('extension points');
const local = (path) => new URL(path, import.meta.url);
// The bundle has lists of its own. NODE_OPTIONS reaches the worker threads too.
useProgram(fileURLToPath(local('../../dist/cli/main.js')));
process.env.NODE_OPTIONS = ['ensemble', 'method', 'observable']
  .map((name) => `--import=${local(`toys/${name}.js`)}`)
  .join(' ');

const TOYS = '--ensemble crowned --crown 2 --n 8 --epsilon 0.5 --seed toys';

function exactAt(beta) {
  const states = Array.from(permutations(6), (values) => {
    const { abundances, relations, links } = countPermutation([...values, 6, 7]);
    return { action: action2d(8, abundances, 0.5), non_links: relations - links, first_value: values[0] };
  });
  const sum = (term) =>
    states.reduce((total, state) => total + term(state) * Math.exp(-beta * state.action), 0);
  return Object.keys(states[0]).map((name) => [name, sum((state) => state[name]) / sum(() => 1)]);
}

test('their options are flags, with help and checks', () => {
  const help = mcmc('scan --help').stdout.replace(/\s+/g, ' ');
  for (const text of ['--crown <number> [crowned] elements in the crown (default 1)', '3000 lockstep'])
    assert.match(help, text);
  assertRefused('run --beta 1 --crown 2', /crown applies to the ensemble crowned, not to 2d-order/);
  assertRefused('run --beta 1 --start flat', /start must be one of random, chain, antichain, layers/);
});

test('a run and a scan of them are killed, and resume exactly', async () => {
  await assertResumesExactly(`run ${TOYS} --beta 0.3 --start flat --warmup 20 --chains 2 --threads 2`);
  await assertResumesExactly(
    `scan ${TOYS} --method lockstep --beta 0,0.3,0.6 --warmup 20 --thin 1 --threads 2`,
  );
});

test('their scan is analysed to the exact means, and reported', () => {
  const { out } = mcmcJson('scan', TOYS, '--method lockstep --beta 0,0.3,0.6 --record state --out', [
    scratch(),
  ]);
  const { averages, reweighted, hysteresis, chains } = mcmcJson('analyze', [out], '--beta 0.45');
  for (const [rows, beta] of [
    [averages, 0],
    [averages, 0.6],
    [reweighted, 0.45],
  ]) {
    for (const [name, value] of exactAt(beta)) {
      const { mean, error } = rows.find((row) => row.beta === beta && row.observable === name);
      assertNear(mean, value, 4.5 * error, `${name} at ${beta}`);
    }
  }
  assert.not(averages.some((row) => row.observable === 'ticks'));
  assert.equal([hysteresis.length, chains[0].ladder_trips], [3, null]);

  const { figures } = mcmcJson('report', [out]);
  const figure = (stem) =>
    readFileSync(
      figures.find((path) => basename(path).startsWith(stem)),
      'utf8',
    );
  assert.match(figure('observables'), 'relations that are no links');
  assert.match(figure('hasse'), 'crowned, N = 8');
  assert.match(figure('traces'), 'β = 0.6');

  const file = join(out, 'n8-eps0.5-all/chain-0.arrow');
  const { action } = mcmcJson('action', [file], '--epsilon 0.5 --beta 0.6');
  assertNear(action, tableOf(file).toArray().at(-1).action, 1e-12, 'the action of the logged state');
});

test("the method's own check flags its numbers, and its remedy cures them", () => {
  const short = mcmcJson('scan', TOYS, '--method lockstep --beta 0,0.1 --sweeps 2000 --out', [scratch()]);
  assert.ok([...short.averages, ...short.reweighted].every((row) => row.warning_codes.includes('few-ticks')));
  assert.equal(short.next, ['resume', short.out, '--sweeps', '4000']);
  assert.not(mcmcJson(short.next).findings.some(({ code }) => code === 'few-ticks'));
});

test("studies that differ in an ensemble's own option are not pooled", () => {
  const [one, two] = [1, 2].map(
    (crown) =>
      mcmcJson(`run --ensemble crowned --crown ${crown} --n 8 --beta 1 --sweeps 9 --out`, [scratch()]).out,
  );
  assertRefused(['analyze', [one, two]], /differ in crown \(1 and 2\)/);
});

test('a run from before a new built-in column resumes with the columns that it began with', () => {
  const [old, fresh] = [scratch(), scratch()];
  cpSync(fixture('format-1/killed-run'), old, { recursive: true });
  const { observables } = mcmcJson('resume', [old], '--sweeps 100');
  mcmcJson('run --beta 0.5 --n 8 --sweeps 9 --out', [fresh]);
  const logs = (dir) => tableOf(`${dir}/chain-0.arrow`).names.includes('non_links');
  assert.equal([logs(old), 'non_links' in observables, logs(fresh)], [false, false, true]);
  assert.is(tableOf(`${old}/chain-0.arrow`).numRows, 110);
});

test.run();
