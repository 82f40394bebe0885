// `estimate` gives the true values to the precision asked for, or says why not.
import { readFileSync, writeFileSync } from 'node:fs';
import * as assert from 'uvu/assert';
import { truthOf } from '../../bench/calibration/truth.js';
import { analyzeStudies } from '../../dist/analysis/analyze-studies.js';
import { analyze, estimate, formatAnalysis, resume, run } from '../../dist/index.js';
import { openStudy } from '../../dist/storage/open-study.js';
import { assertNear } from '../analysis/assertions.js';
import { assertRefused, mcmc, mcmcJson, scratch } from '../helpers/cli.js';
import { SIGMAS } from '../helpers/harness.js';
import { suite } from '../helpers/suite.js';

const test = suite('estimate');
const small = { n: 8, epsilon: 0.5, seed: 'estimate', threads: 1 };
const truth = truthOf('2d-8');
const manifestIn = (dir) => JSON.parse(readFileSync(`${dir}/estimate.json`));

test('means reach the precision, are true, and are what analyze gives', async () => {
  const options = { beta: [0.25, 0.8, 800], precision: 0.02, observables: ['width', 'specific_heat'] };
  const result = await estimate({ ...small, ...options, out: scratch() });
  assert.equal([result.precision_reached, result.findings, result.next], [true, [], null]);
  const names = 'action relations ordering_fraction links height dimension width specific_heat'.split(' ');
  assert.equal(
    result.estimates.map(({ beta, observable }) => `${beta} ${observable}`),
    options.beta.flatMap((beta) => names.map((name) => `${beta} ${name}`)),
  );
  for (const { beta, observable, mean, error } of result.estimates) {
    const [exact] = truth.at(observable, beta) ?? [];
    if (exact === undefined) continue;
    assertNear(mean, exact, SIGMAS * error, `${observable} at ${beta}`);
    const deviation = observable === 'action' ? Math.sqrt(truth.at('action_variance', beta)[0]) : 0;
    assert.ok(
      error <= 0.021 * Math.max(Math.abs(mean), deviation, mean === 0 ? 1 : 0),
      `${observable} at ${beta}`,
    );
  }
  const [action] = result.estimates;
  assert.ok(
    Math.abs(action.mean - truth.at('action', 0.3)[0]) > SIGMAS * action.error,
    'another beta is rejected',
  );
  const analysis = await analyze(result.out);
  assert.equal(analysis, Object.fromEntries(Object.keys(analysis).map((key) => [key, result[key]])));
  assert.match(
    formatAnalysis(analysis).split('\n\n')[1],
    /^Means.*\nbeta +action .* height .* width +specific_heat/,
  );
});

test('the command finds beta_c for each size, and says how and for how long', () => {
  const out = scratch();
  const { stdout, stderr, status } = mcmc('estimate --n 8,9 --epsilon 0.5 --precision 0.02 --seed 1 --out', [
    out,
  ]);
  assert.is(status, 0, stderr);
  assert.match(stderr, /n = 9, epsilon = 0.5, multicanonical: a trial\nabout [\d.]+ s left/);
  assert.match(stdout.split('\n\n')[1], /beta_c \(max Var S\)/);
  const { transitions, scaling, precision_reached } = mcmcJson('analyze', [out]);
  assert.equal([transitions.map(({ n }) => n), scaling.length > 0, precision_reached], [[8, 9], true, true]);
  const [{ beta_c, error }] = transitions;
  assertNear(beta_c, truth.transitionIn([0, 2]).beta_c[0], SIGMAS * error, 'beta_c');
  assert.ok(error <= 0.02 * beta_c);
});

test('an answer is held against a replicate of other streams and starts', async () => {
  const { out } = await estimate({ ...small, beta: [0.5], precision: 0.05, out: scratch() });
  const { attempts } = manifestIn(out);
  const [trial, answer] = ['trial', 'answer'].map((role) => attempts.find((own) => own.role === role));
  assert.not.equal(trial.groups[0].stream, answer.groups[0].stream);
  assert.not.equal(trial.starts, answer.starts.slice(0, 2));
  assert.ok(
    attempts.some(({ method }) => method !== answer.method),
    'another method is cheap here',
  );

  // The same study, with a plain trial that in truth samples another action.
  const plain = attempts.find(({ method }) => method === 'independent');
  const other = await run({ ...small, epsilon: 0.3, beta: 0.5, chains: 2, sweeps: 1000, out: scratch() });
  const [study, wrong] = [openStudy(out), openStudy(other.out)];
  study.chains
    .filter(({ attempt }) => attempt.name === plain.name)
    .forEach((chain, k) => {
      Object.assign(chain, { batches: wrong.chains[k].batches, origin: { ...wrong.chains[k].origin } });
    });
  const { precision_reached, findings, estimates, start_check } = await analyzeStudies([study]);
  assert.equal(
    [precision_reached, findings[0].code, findings[0].file],
    [false, 'starts-disagree', plain.name],
  );
  assert.equal([estimates[0].warning_codes, start_check], [['starts-disagree'], 'disagrees']);
});

test('plain chains answer in a larger set, and another method checks them', async () => {
  const { out, estimates } = await estimate({ ...small, n: 20, beta: [0.1], out: scratch() });
  const methods = manifestIn(out).attempts.map(({ method, role }) => `${method} ${role}`);
  assert.equal(methods, ['multicanonical trial', 'independent trial', 'independent answer']);
  const [exact, error] = truthOf('2d-20').at('action', 0.1);
  assertNear(estimates[0].mean, exact, SIGMAS * Math.hypot(error, estimates[0].error), 'the action');
});

test('without a transition it says so, and the next command gives the curves', () => {
  const { stdout } = mcmc('estimate --n 3 --epsilon 1 --seed 1 --out', [scratch()]);
  assert.match(
    stdout,
    /No transition in reach at n = 3, epsilon = 1: Var\(S\) has no maximum between beta = 0 and/,
  );
  const { findings, estimates } = mcmcJson(/^Next: mcmc (.*)$/m.exec(stdout)[1], '--precision 0.05');
  assert.equal([findings, estimates.filter((row) => row.observable === 'action_variance').length], [[], 11]);
});

test('at its time limit it gives the best so far, and resume can loosen the precision', async () => {
  const out = scratch();
  const stop = new AbortController();
  const onForecast = ({ isSure }) => isSure && stop.abort();
  const stopped = await estimate({ ...small, precision: 1e-5, signal: stop.signal, onForecast, out });
  assert.equal(
    [stopped.stopped, stopped.precision_reached, stopped.next],
    ['signal', false, ['resume', out]],
  );
  const { status, stdout } = mcmc('resume', [out], '--max-time 0.05s --json');
  const { transitions, precision_reached, findings, next } = JSON.parse(stdout);
  assert.equal(
    [status, precision_reached, findings[0].code, next],
    [75, false, 'unfinished', ['resume', out]],
  );
  assertNear(transitions[0].beta_c, 0.782, SIGMAS * transitions[0].error, 'beta_c so far');
  assert.ok((await resume(out, { precision: 0.05, threads: 1 })).precision_reached);
});

test('it takes an observable and an action of your own', async () => {
  const observables = [{ name: 'centred', measure: ({ relations }) => relations - 3 }];
  const options = { n: 4, beta: [0], precision: 0.05, action: (set) => set.relationCount(), seed: 'own' };
  const { estimates, precision_reached } = await estimate({ ...options, observables, out: scratch() });
  const { mean, error } = estimates.find(({ observable }) => observable === 'centred');
  assert.ok(precision_reached);
  // The inversions of a permutation of 4 have the mean 3 and the variance 13/6.
  assertNear(mean, 0, SIGMAS * error, 'the mean');
  assert.ok(error < 0.052 * Math.sqrt(13 / 6));
});

test('bad input is refused', async () => {
  for (const [flags, cause] of [
    ['--sweeps 10', /unknown option/],
    ['--method steered', /unknown option/],
    ['--precision 0', /precision must be a relative error/],
    ['--beta 1 --side negative', /side does not apply to means/],
    ['--beta 1 --observables hieght', /did you mean "height"/],
    ['--beta 1 --observables susceptibility', /no observable "susceptibility"/],
    ['--n 5 --action 0', /the action never changed/],
  ]) {
    const { status, stderr } = mcmc('estimate', flags);
    assert.equal([status, cause.test(stderr)], [2, true], stderr);
  }
  const { out } = await estimate({ ...small, beta: [0], precision: 0.2, out: scratch() });
  assertRefused([`resume ${out} --sweeps 5`], /chooses its own sweeps/);
  assertRefused([`estimate --out ${out}`], /already holds a run/);
  assertRefused([`analyze ${out} ${out}`], /same seed and parameters/);
  writeFileSync(`${out}/estimate.json`, JSON.stringify({ ...manifestIn(out), attempts: [{ name: '../x' }] }));
  assertRefused([`resume ${out}`], /estimate.json is damaged/);
});

test.run();
