import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import * as assert from 'uvu/assert';
import { truthOf } from '../../bench/calibration/truth.js';
import { resume, run, scan } from '../../dist/index.js';
import { assertNear } from '../analysis/assertions.js';
import { chainsIn } from '../helpers/chain-files.js';
import { assertRefused, mcmc, scratch } from '../helpers/cli.js';
import { SIGMAS } from '../helpers/harness.js';
import { suite } from '../helpers/suite.js';

const test = suite('scans of several rounds');
const small = { n: 7, epsilon: 0.5, seed: 'rounds', threads: 1 };
const [exact] = truthOf('diamond-7').transitionIn([0, 3]).beta_c;
const manifestIn = (out) => JSON.parse(readFileSync(join(out, 'scan.json')));

function assertReached({ transitions: [found], warnings }, precision) {
  assert.ok(found.converged && found.error <= precision * found.beta_c, JSON.stringify(found));
  assertNear(found.beta_c, exact, SIGMAS * found.error, 'beta_c');
  assert.not.match(warnings.join(), 'precision');
}

for (const [method, sweeps] of [
  ['independent', 200],
  ['tempering', 200],
  ['multicanonical', 1500],
  ['steered', 400],
]) {
  test(`${method}: a scan goes on to its precision, and says how far it is`, async () => {
    const notes = [];
    const options = { ...small, method, sweeps, precision: 0.02, onNote: (line) => notes.push(line) };
    const result = await scan({ ...options, out: scratch() });
    assertReached(result, 0.02);
    assert.match(
      notes.join('\n'),
      /(± [\d.]+, or [\d.]+%; going on to 2%|sampling longer)\nabout [\d.]+ s left/,
    );
    assert.ok(manifestIn(result.out).points.at(-1).model.sweeps > sweeps);
  });
}

test('a scan that is stopped between rounds ends as a whole one does, and resume tightens it', async () => {
  const options = { ...small, sweeps: 1500, precision: 0.02 };
  const whole = await scan({ ...options, out: scratch() });
  const stop = new AbortController();
  const onNote = (line) => /going on/.test(line) && stop.abort();
  const stopped = await scan({ ...options, signal: stop.signal, onNote, out: scratch() });
  assert.is(stopped.stopped, 'signal');
  const resumed = await resume(stopped.out, { threads: 1 });
  assert.is(chainsIn(resumed.out), chainsIn(whole.out));
  assert.is(stopped.proposals + resumed.proposals, whole.proposals);
  assert.is((await resume(whole.out, { threads: 1 })).proposals, 0);
  const tighter = (0.7 * whole.transitions[0].error) / whole.transitions[0].beta_c;
  assertReached(await resume(whole.out, { precision: tighter, threads: 1 }), tighter);
});

test('a precision out of reach obeys max-time', () => {
  const { status, stderr } = mcmc(
    'scan --n 7 --epsilon 0.5 --sweeps 1000 --precision 1e-6 --max-time 1.5s --out',
    [scratch()],
  );
  assert.is(status, 75, stderr);
  assert.match(stderr, 'out of time');
});

test('drags that are too fast start again more slowly, and the fast ones are left out', async () => {
  const hasty = { ...small, n: 20, method: 'steered', sweeps: 400, stepsPerSweep: 20, precision: 0.1 };
  const { transitions, chains, out } = await scan({ ...hasty, out: scratch() });
  const [truth] = truthOf('2d-20').transitionIn([0, 1]).beta_c;
  assertNear(transitions[0].beta_c, truth, SIGMAS * transitions[0].error, 'beta_c');
  assert.ok(manifestIn(out).points.length > 1);
  assert.equal([chains[0].rows, chains.at(-1).rows > 0], [0, true]);
});

test('a range that the scan chose is widened, and one that the user gave is not', async () => {
  const narrow = { ...small, beta: [0.3, 0.45], sweeps: 8000, precision: 0.1 };
  const given = await scan({ ...narrow, out: scratch() });
  assert.equal([given.transitions[0].range_edge, manifestIn(given.out).points.length], [0.45, 1]);
  assert.match(given.warnings.join(), 'did not reach the precision 0.1: no transition found');
  // As if a pilot had chosen that range.
  writeFileSync(join(given.out, 'scan.json'), JSON.stringify({ ...manifestIn(given.out), widens: true }));
  assertReached(await resume(given.out, { threads: 1 }), 0.1);
});

test('a maximum is found behind the valley, where Var(S) is largest at β = 0', async () => {
  const options = { ...small, n: 24, epsilon: 0.05, method: 'steered', sweeps: 2400 };
  const [chosen] = (await scan({ ...options, out: scratch() })).transitions;
  const fromZero = { ...options, method: 'multicanonical', sweeps: 20_000, beta: [0, 250] };
  const [given] = (await scan({ ...fromZero, out: scratch() })).transitions;
  assertNear(chosen.beta_c, 145, 6, 'beta_c');
  assertNear(chosen.beta_c, given.beta_c, SIGMAS * Math.hypot(chosen.error, given.error), 'beta_c');
});

test('a long scan says how long it will take, and names a faster method', async () => {
  const notes = [];
  const signal = AbortSignal.abort();
  const long = { n: 300, beta: [0.1, 0.2], threads: 1, signal, onNote: (line) => notes.push(line) };
  await scan({ ...long, out: scratch() });
  assert.match(
    notes.join('\n'),
    /this scan will take about [\d.]+ (min|h|days)\n--method steered would take about/,
  );
});

test('a precision that means nothing is refused', async () => {
  for (const [flags, cause] of [
    ['--precision 3', /a relative error between 0 and 1/],
    ['--precision 0.01 --method independent --beta 1', /at least two values of beta/],
  ])
    assertRefused([`scan ${flags} --out`, [scratch()]], cause);
  const { out } = await run({ n: 5, beta: 0, warmup: 0, sweeps: 5, out: scratch() });
  assertRefused(['resume --precision 0.01', [out]], /holds a run: give sweeps/);
});

test.run();
