import { cpSync, existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import * as assert from 'uvu/assert';
import { truthOf } from '../../bench/calibration/truth.js';
import { analyze, resume, scan } from '../../dist/index.js';
import { assertNear } from '../analysis/assertions.js';
import { chainsIn, tableOf } from '../helpers/chain-files.js';
import { assertRefused, scratch } from '../helpers/cli.js';
import { action2d, countPermutation, permutations } from '../helpers/enumeration.js';
import { SIGMAS, meanOf } from '../helpers/harness.js';
import { assertResumesExactly } from '../helpers/kill.js';
import { suite } from '../helpers/suite.js';

const test = suite('steered scans');
const steered = { method: 'steered', seed: 'steered', threads: 1 };
const actions = Array.from(permutations(7), (values) =>
  action2d(7, countPermutation(values).abundances, 0.5),
);

/** The distances, in errors, of the unflagged reweighted numbers from the exact ones at β + `shift`. */
const scoresOf = ({ reweighted }, truth, shift = 0) =>
  reweighted.flatMap(({ observable, beta, mean, error, warning }) => {
    const exact = truth.at(observable, beta + shift);
    return exact && !warning && error ? Math.abs(mean - exact[0]) / error : [];
  });

const results = {};
for (const [system, model] of [
  ['diamond-7', { n: 7 }],
  ['diamond-7', { n: 7, ensemble: 'sprinkled' }],
  ['poset-6', { n: 6, ensemble: 'poset' }],
]) {
  test(`${JSON.stringify(model)} agrees with enumeration at both signs of β, and not at the wrong β`, async () => {
    const beta = [-1, -0.5, 0, 0.5, 1, 1.5, 2.5];
    const lengths = { sweeps: 1600, dragSweeps: 200, stepsPerSweep: 120 };
    const result = await scan({ ...steered, ...model, ...lengths, epsilon: 0.5, beta, out: scratch() });
    results[model.ensemble ?? '2d-order'] = result;
    const truth = truthOf(system);
    const scores = scoresOf(result, truth);
    assert.ok(scores.length > 35 && Math.max(...scores) < SIGMAS, String(scores));
    assert.ok(Math.max(...scoresOf(result, truth, 0.15)) > SIGMAS);
    const [found] = result.transitions;
    const [exact] = truth.transitionIn([-1, 2.5]).beta_c;
    assertNear(found.beta_c, exact, SIGMAS * found.error, 'beta_c');
    assert.ok(found.beta_low < exact && exact < found.beta_high);
    assert.equal([found.round_trips, found.directions_agree, result.start_check], [32, true, 'agrees']);
  });
}

test('the density of states is that of all permutations', () => {
  const rows = results['2d-order'].density_of_states.filter((row) => !row.warning);
  const [least, most] = [Math.min(...actions), Math.max(...actions)];
  const binOf = (action) => Math.min(Math.floor((256 * (action - least)) / (most - least) + 1e-9), 255);
  const scores = rows.map(({ action, log_g, error }) => {
    const count = actions.filter((other) => binOf(other) === binOf(action)).length;
    return (log_g - Math.log(count / actions.length)) / error;
  });
  assert.ok(rows.length > 30 && Math.sqrt(meanOf(scores.map((score) => score ** 2))) < 1.6, String(scores));
});

test("the logged work of the freezing drags obeys Jarzynski's equality", () => {
  const { out } = results['2d-order'];
  const { betas, centres } = JSON.parse(readFileSync(join(out, 'scan.json'))).points[0].groups[1].tuning;
  const factors = [0, 1, 2, 3, 4, 5, 6, 7].flatMap((chain) =>
    tableOf(join(out, `n7-eps0.5/chain-${chain}.arrow`))
      .toArray()
      .filter(({ drag, place }) => drag % 2 === 0 && place === 1)
      .map(({ work }) => Math.exp(-work)),
  );
  const partition = (beta) => meanOf(actions.map((action) => Math.exp(-beta * (action - centres.at(-1)))));
  const mean = meanOf(factors);
  const error = Math.sqrt(meanOf(factors.map((factor) => (factor - mean) ** 2)) / (factors.length - 1));
  assertNear(mean, partition(betas.at(-1)), SIGMAS * error, 'Z');
  assert.ok(Math.abs(mean - partition(0.1 * betas.at(-1))) > SIGMAS * error);
});

test('drags that are far too fast give a bracket that holds, and no other number', async () => {
  const fast = { n: 40, epsilon: 0.21, sweeps: 400, stepsPerSweep: 300 };
  const result = await scan({ ...steered, ...fast, out: scratch() });
  const [found] = result.transitions;
  const [truth] = truthOf('2d-40').transitionIn([1, 2]).beta_c;
  assert.equal([found.converged, found.error, found.latent_heat], [false, null, null]);
  assert.match(found.warning, /^not converged: .*freezing and melting differ/);
  assert.ok(result.findings.some(({ remedy }) => remedy.kind === 'slower' && remedy.factor >= 4));
  assert.is(result.next[0], 'estimate');
  assert.ok(found.beta_low < truth && truth < found.beta_high, JSON.stringify(found));
  assert.ok([...result.reweighted, ...result.density_of_states].every((row) => row.warning));
  assert.is(result.start_check, 'disagrees');
});

test('a rest too short to forget the ordered start is found out', async () => {
  const hasty = {
    ensemble: 'sprinkled',
    n: 7,
    epsilon: 0.5,
    sweeps: 512,
    stepsPerSweep: 2,
    beta: [1.6, 3.2],
  };
  const { reweighted } = await scan({ ...steered, ...hasty, out: scratch() });
  assert.ok(reweighted.every((row) => row.warning));
});

test('too few pairs give no error, and a scan stopped in its first drag gives no table', async () => {
  const few = { ...steered, n: 10, epsilon: 0.5, chains: 1, sweeps: 400, dragSweeps: 200 };
  const { transitions, out } = await scan({ ...few, out: scratch() });
  assert.match(transitions[0].warning, '1 pair of drags, of about 16');
  const cut = await analyze(out, { cut: 10 });
  assert.equal([cut.transitions, cut.chains[0].warning], [[], 'too short: no rows to use yet']);
});

test('a killed scan on two threads resumes to the rows of a whole one on one', () =>
  assertResumesExactly(
    'scan --method steered --n 40 --epsilon 0.5 --chains 2 --drag-sweeps 60 --seed kill --threads 2',
    { moreSweeps: 120, multipleOf: 120 },
  ));

test('shards make up the whole scan, and chains of two scans pool', async () => {
  const options = { ...steered, n: 8, epsilon: 0.5, sweeps: 800, chains: 4 };
  const whole = await scan({ ...options, out: scratch() });
  const out = scratch();
  for (const shard of ['2/3', '0/3', '1/3']) await scan({ ...options, shard, out });
  assert.is(chainsIn(out), chainsIn(whole.out));
  const copy = scratch();
  cpSync(out, copy, { recursive: true });
  assert.equal((await resume(copy)).transitions, whole.transitions);
  const other = await scan({ ...options, seed: 'other', sweeps: 1200, out: scratch() });
  assert.is((await analyze([out, other.out])).transitions[0].round_trips, 32);
});

test("a user's observable may have the name of a steered column, in other scans", async () => {
  const observables = [{ name: 'work', measure: ({ n }) => n }];
  const options = { n: 5, beta: [0, 1], sweeps: 400, observables, threads: 1 };
  await scan({ ...options, out: scratch() });
  assert.match(
    (await scan({ ...options, ...steered, out: scratch() }).catch((error) => error)).message,
    '"work"',
  );
});

test('lengths that hold no drag are refused before anything is written', () => {
  const out = scratch();
  for (const [flags, cause] of [
    ['--method steered --sweeps 60', /must hold a drag each way, which take 100/],
    ['--method steered --thin 100', /fewer than 50 rows/],
    ['--drag-sweeps 100', /applies to the method steered, not to multicanonical/],
  ])
    assertRefused([`scan ${flags} --out`, [out]], cause);
  assert.not(existsSync(out));
});

test.run();
