// Input that invites a wrong number with a small error. Each gets the right value, a warning or a refusal.
import * as assert from 'uvu/assert';
import { steps } from '../../bench/calibration/systems.js';
import { truthOf } from '../../bench/calibration/truth.js';
import { analyze, formatAnalysis, run, scan } from '../../dist/index.js';
import { mcmcJson, scratch } from '../helpers/cli.js';
import { suite } from '../helpers/suite.js';
import { assertNear } from './assertions.js';

const test = suite('no confident wrong number');

const rowAt = (rows, observable, beta) =>
  rows.find((row) => row.observable === observable && row.beta === beta);
const assertTrue = ({ mean, error }, [value, ownError], what) =>
  assertNear(mean, value, 4 * Math.hypot(error, ownError), what);

async function runs(common, ...each) {
  const done = [];
  for (const own of each) done.push((await run({ ...common, ...own, out: scratch() })).out);
  return done;
}

const refusal = (promise) =>
  promise.then(
    () => '',
    ({ message }) => message,
  );

for (const [options, betaC] of [
  ['--n 20 --beta 0:10:11 --sweeps 50000', [0.3905, 0.0024]],
  ['--n 30 --beta 0:15:16 --chains 1 --sweeps 40000', [0.2945, 0.0005]],
]) {
  test(`a wide scan finds beta_c, and the closed form at beta = 0: ${options}`, () => {
    const { transitions, reweighted, start_check } = mcmcJson(
      `scan ${options} --epsilon 0.5 --seed 1 --out`,
      scratch(),
    );
    assert.equal([transitions[0].warning, start_check], [null, 'agrees']);
    assertTrue({ mean: transitions[0].beta_c, error: transitions[0].error }, betaC, 'beta_c');
    assertTrue(rowAt(reweighted, 'action', 0), [2, 0], 'the free action');
  });
}

test('a supercooled chain is not called thermalized, by run or by analyze', async () => {
  const model = { n: 200, epsilon: 0.21, convention: 'surya', beta: 0.245 };
  const result = await run({ ...model, warmup: 10, sweeps: 100, seed: '1', out: scratch() });
  assert.ok(result.observables.action.mean > -50, 'it stays hot');
  assert.is(result.start_check, 'disagrees');
  assert.match(result.observables.links.warning, /action is .*, and -[23]\d{3} from the layers start/);
  const { chains, start_check, warnings } = await analyze(result.out);
  assert.equal([chains[0].thermalized, start_check, warnings.length], [false, 'disagrees', 1]);
});

test('a chain in a glass breaks the entropy bound, and the start that it names gives the right value', async () => {
  const options = { n: 20, epsilon: 0.5, beta: 3, sweeps: 4000, seed: 'o3' };
  const { observables } = await run({ ...options, out: scratch() });
  assertNear(observables.action.mean, -63.987, 0.001, 'the glass');
  assert.match(observables.action.warning, /the bound that the state "layers" sets/);
  const cold = await run({ ...options, start: 'cold', out: scratch() });
  assertNear(cold.observables.action.mean, -80, 0.5, 'the cold phase');
});

test('narrow cold chains keep their own variance beside a hot one', async () => {
  const common = { n: 60, epsilon: 0.21, convention: 'surya', warmup: 200, sweeps: 1500, seed: 'bins' };
  const dirs = await runs(common, { beta: 0 }, { beta: 30, start: 'cold', localFraction: 0.9 });
  const { averages, reweighted } = await analyze(dirs, { beta: [30] });
  const own = rowAt(averages, 'action_variance', 30).mean;
  assertNear(rowAt(reweighted, 'action_variance', 30).mean, own, 1e-3 * own, 'Var(S)');
});

test('no number is given across a gap', async () => {
  const common = { n: 30, epsilon: 0.5, convention: 'surya', sweeps: 1000, seed: 'gap' };
  const dirs = await runs(common, { beta: 0 }, { beta: 1.5, start: 'cold' });
  const { density_of_states: rows, reweighted, transitions } = await analyze(dirs, { beta: [0, 0.3] });
  const [cold, hot] = [
    rows.filter(({ action }) => action < -200),
    rows.filter(({ action }) => action > -200),
  ];
  assert.ok(
    cold.length > 0 && cold.every(({ log_g, warning }) => log_g === null && /do not overlap/.test(warning)),
  );
  assert.ok(hot.length > 0 && hot.every(({ log_g }) => log_g > -74.7));
  assert.is(rowAt(reweighted, 'action', 0.3).mean, null);
  assertTrue(rowAt(reweighted, 'action', 0), [4, 0], 'the free action');
  assert.is(transitions[0].beta_c, null);
  assert.match(transitions[0].warning, 'do not overlap');
});

test('two lists of weights are two actions, unless they differ only in trailing zeros', async () => {
  const common = { n: 10, beta: 0.1, sweeps: 300 };
  const [links, pairs, padded] = await runs(
    common,
    ...[[-1], [0, -1], [-1, 0]].map((weights, k) => ({ action: { weights }, seed: `w${k}` })),
  );
  assert.match(await refusal(analyze([links, pairs])), /action/);
  assert.is(rowAt((await analyze([links, padded])).averages, 'action', 0.1).ess > 300, true);
});

test('weights that fixed point cannot hold are refused, and the advice gives the right value', async () => {
  const withWall = (wall) => ({
    n: 10,
    beta: 1,
    seed: 'wall',
    action: { weights: [-0.3, 0, wall] },
    out: scratch(),
  });
  assert.match(await refusal(run(withWall(1e9))), /too wide a range.*-0\.3/);
  assert.match(await refusal(scan({ ...withWall(1e9), beta: [0, 1] })), /too wide a range/);
  assertTrue((await run(withWall(100))).observables.links, [14.41, 0.03], 'links');
});

// Each of these once came out five errors or more from the truth, with no warning.
for (const [what, options, observable, beta, warning] of [
  [
    'a short run that missed the cold shoulder',
    { n: 20, beta: 0.35, sweeps: 222, seed: 'third-344' },
    'height',
    0.4,
    /needs 100/,
  ],
  [
    'a variance from beyond the sampled tail',
    { ensemble: 'poset', n: 6, beta: 0.875, start: 'layers', warmup: 20, sweeps: 1154, seed: 'third-322' },
    'action_variance',
    0,
    /hardly sampled/,
  ],
  [
    'a chain that stayed in three layers',
    { n: 20, beta: 0.7, warmup: 0, sweeps: 2921, seed: 'tune-1766' },
    'ordering_fraction',
    0.7,
    /needs 500/,
  ],
]) {
  test(`${what} is flagged`, async () => {
    const { out } = await run({ epsilon: 0.5, ...options, out: scratch() });
    assert.match(rowAt((await analyze(out, { beta: [beta] })).reweighted, observable, beta).warning, warning);
  });
}

test('hot and cold chains that all missed a rare valley are flagged', async () => {
  const options = { n: 20, epsilon: 0.5, method: 'independent', chains: 3, sweeps: 9641, seed: 'third-162' };
  const { averages } = await scan({ ...options, beta: [0.8], out: scratch() });
  assert.match(rowAt(averages, 'ordering_fraction', 0.8).warning, 'needs 500');
});

const SMALL_POSETS = { ensemble: 'poset', n: 6, epsilon: 0.5, method: 'tempering', chains: 2 };

test('a ladder whose hottest rung is too cold to mix is flagged on every rung', async () => {
  const options = { ...SMALL_POSETS, sweeps: 221, seed: 'third-205' };
  const { averages } = await scan({ ...options, beta: [2.8, 4.2, 5.6, 7], out: scratch() });
  const rows = averages.filter(({ observable, beta }) => observable === 'ordering_fraction' && beta > 2.8);
  // By enumeration it is 0.61299 at this rung.
  const missed = rows.find(({ beta }) => Math.abs(beta - 4.1614) < 1e-3);
  assert.ok(0.61299 - missed.mean > 5 * missed.error);
  assert.ok(rows.every(({ warning }) => warning));
  assert.match(missed.warning, 'at beta = 2.8, ');
});

test('a cold rung that few replicas came to is flagged, although its rows look fast', async () => {
  const spins = { ensemble: 'ising', n: 6, epsilon: 0.5, coupling: -1, method: 'tempering', chains: 2 };
  const { averages } = await scan({
    ...spins,
    sweeps: 271,
    beta: steps(0, 400, 11),
    seed: '4d60ec-151',
    out: scratch(),
  });
  const missed = averages.find(
    ({ observable, beta }) => observable === 'height' && Math.abs(beta - 1.7105) < 1e-3,
  );
  assert.ok(missed.mean - truthOf('ising-6').at('height', missed.beta)[0] > 5 * missed.error);
  assert.equal(missed.warning_codes, ['few-visits']);
});

test('a variance is no surer than its mean', async () => {
  const options = { ...SMALL_POSETS, sweeps: 500, seed: 'm15' };
  const { reweighted } = await scan({ ...options, beta: [1.4, 7], out: scratch() });
  const { mean, error, warning } = rowAt(reweighted, 'action_variance', 7);
  assert.ok(0.023806 - mean > 5 * error);
  assert.match(warning, 'a few rare states');
});

test('a frozen chain in the tail spoils the Binder cumulant, and leaves the mean alone', async () => {
  const options = { n: 8, epsilon: 1, method: 'independent', chains: 1, sweeps: 2189, seed: 'third-206' };
  const beta = [0, 6.4, 12.8, 19.2, 25.6, 32, 38.4, 44.8, 51.2, 57.6, 64];
  const { reweighted } = await scan({ ...options, beta, out: scratch() });
  const [action, binder] = ['action', 'binder_cumulant'].map((name) => rowAt(reweighted, name, 0));
  assert.is(action.warning, null);
  assertTrue(action, [2, 0], 'the free action');
  assert.ok(binder.mean + 0.116516 > 5 * binder.error);
  assert.match(binder.warning, 'at beta = 6.4, ');
});

test('drags that do not mix during a cold rest give no averages there, and keep the hotter ones', async () => {
  const model = { ensemble: 'sprinkled', n: 12, epsilon: 0.3, dim: 4, seed: 'fourth-467' };
  const drags = { method: 'steered', chains: 4, sweeps: 2721, dragSweeps: 340 };
  const beta = [1.2, 1.8, 2.4, 3, 3.6, 4.2, 4.8];
  const { reweighted } = await scan({ ...model, ...drags, beta, out: scratch() });
  const [hot, cold] = [1.8, 4.2].map((beta) => rowAt(reweighted, 'action', beta));
  // Long plain runs give 6.518 and -0.041. With the cold rest taken on trust, these drags give 1.20 ± 0.20 for the second.
  assert.is(hot.warning, null);
  assertTrue(hot, [6.518, 0.01], 'the hot action');
  assert.match(cold.warning, 'their valleys');
});

test('drags that agree on a glass give no averages there, as the span that fed them fails', async () => {
  const drags = { method: 'steered', chains: 16, sweeps: 571, dragSweeps: 142, seed: 'fifth-521' };
  const beta = [0, 0.16, 0.32, 0.48, 0.64, 0.8, 0.96, 1.12, 1.28, 1.44, 1.6];
  const { reweighted } = await scan({ n: 8, epsilon: 1, ...drags, beta, out: scratch() });
  const [hot, cold] = [0.32, 0.64].map((beta) => rowAt(reweighted, 'action', beta));
  // Neither direction has enough of the lowest states at the second β. Taken on trust, they give -64.45 ± 0.21 for -65.71.
  assert.ok(cold.warning_codes.includes('directions-disagree'));
  assert.is(hot.warning, null);
  assertTrue(hot, truthOf('2d-8-local').at('action', 0.32), 'the hot action');
});

test('a finer grid of β keeps the answer', async () => {
  const common = { n: 8, epsilon: 0.5, method: 'independent', sweeps: 1500, chains: 1, seed: '1' };
  for (const count of [81, 200]) {
    const seen = new Set();
    const { out } = await scan({ ...common, beta: steps(0.5, 1.1, count), out: scratch() });
    const [{ beta_c: mean, error }] = (await analyze(out, { onProgress: (part) => seen.add(part) }))
      .transitions;
    assertTrue(
      { mean, error },
      truthOf('2d-8').transitionIn([0.5, 1.1]).beta_c,
      `beta_c from ${count} values`,
    );
    assert.ok(error < 0.005 && seen.size > count);
  }
});

test('a bump is called a maximum, and gets no fit', async () => {
  const bumps = { ensemble: 'poset', dim: 4, n: [12, 16, 20], method: 'steered', sweeps: 4000, seed: 'bump' };
  const result = await scan({ ...bumps, out: scratch() });
  assert.equal(
    result.transitions.map(({ kind, converged }) => [kind, converged]),
    Array(3).fill(['maximum', true]),
  );
  assert.match(formatAnalysis(result), /Maxima of Var\(S\)[^]*need not be a phase transition/);
  assert.not.match(formatAnalysis(result), /Transitions|Finite-size/);
});

test('a transition and the rows around it get one verdict', async () => {
  for (const sweeps of [200, 8000]) {
    const { transitions, reweighted } = await scan({
      ensemble: 'poset',
      n: 16,
      epsilon: 0.21,
      sweeps,
      seed: 's',
      out: scratch(),
    });
    const [{ beta_c, converged }] = transitions;
    const [nearest] = reweighted
      .filter((row) => row.observable === 'action')
      .sort((a, b) => Math.abs(a.beta - beta_c) - Math.abs(b.beta - beta_c));
    assert.equal([converged, nearest.extrapolated], sweeps === 8000 ? [true, false] : [false, true]);
  }
});

test('a column that hardly changes has the error of a rare state that its samples lack', async () => {
  const signed = { epsilon: 0.5, beta: steps(-4, 4, 11).map((beta) => Number(beta.toPrecision(6))) };
  for (const [system, beta, options] of [
    ['2d-8', -4, { n: 8, chains: 1, sweeps: 2253, seed: '04cce7-186' }],
    ['diamond-7', 4, { ensemble: 'sprinkled', n: 7, dim: 2, chains: 3, sweeps: 4443, seed: '04cce7-61' }],
  ]) {
    const { reweighted } = await scan({ ...signed, ...options, out: scratch() });
    assertTrue(rowAt(reweighted, 'links', beta), truthOf(system).at('links', beta), system);
  }
});

test.run();
