import { existsSync, readFileSync } from 'node:fs';
import * as assert from 'uvu/assert';
import { analyze, resume, scan } from '../../dist/index.js';
import { chainsIn, tableOf } from '../helpers/chain-files.js';
import { assertRefused, mcmcJson, scratch } from '../helpers/cli.js';
import { exact2dOrders } from '../helpers/enumeration.js';
import { assertAgrees } from '../helpers/harness.js';
import { assertResumesExactly } from '../helpers/kill.js';
import { suite } from '../helpers/suite.js';

const test = suite('scans');
const exactAt = exact2dOrders(8, 0.5);
const small = { n: 8, epsilon: 0.5, seed: 'scan', threads: 1 };
const rowsOf = (out, index = 0) => tableOf(`${out}/n8-eps0.5/chain-${index}.arrow`).toArray();
const measured = (rows) => rows.filter(({ warmup }) => !warmup);
const spread = (values) => Math.max(...values) - Math.min(...values);

test('every rung of a ladder agrees with enumeration, and the ladder evens out its exchanges', async () => {
  const beta = [-0.5, -0.45, -0.4, 1, 2];
  const { out } = await scan({
    ...small,
    method: 'tempering',
    beta,
    sweeps: 12_000,
    chains: 1,
    out: scratch(),
  });
  const rows = measured(rowsOf(out));
  const rungs = beta.map((_, rung) => rows.filter((row) => row.rung === rung));
  assert.equal([rungs[0][0].beta, rungs[4][0].beta], [-0.5, 2]);
  for (const rung of rungs) {
    assert.is(spread(rung.map((row) => row.beta)), 0, 'the ladder is fixed after the warm-up');
    assert.is(new Set(rung.map((row) => row.replica)).size, beta.length);
    assertAgrees(rung, exactAt(rung[0].beta));
  }
  const rates = rungs.slice(0, -1).map((rung) => {
    const tried = rung.map((row) => row.exchange_acceptance).filter((rate) => rate >= 0);
    return tried.reduce((sum, rate) => sum + rate) / tried.length;
  });
  assert.ok(spread(rates) < 0.15, String(rates));
});

test('the logged multicanonical weights give the exact means at every β of the range', async () => {
  const { out } = await scan({ ...small, beta: [0, 2.5], sweeps: 60_000, chains: 1, out: scratch() });
  const rows = measured(rowsOf(out));
  for (const beta of [0, 0.5, 1, 1.5, 2.5]) {
    // The weighted deviation from the exact mean has mean zero.
    const exact = exactAt(beta);
    const names = ['action', 'links', 'height'];
    const logWeights = rows.map((row) => -beta * row.action - row.log_weight);
    const top = logWeights.reduce((a, b) => Math.max(a, b));
    const deviations = rows.map((row, k) =>
      Object.fromEntries(
        names.map((name) => [name, (row[name] - exact[name]) * Math.exp(logWeights[k] - top)]),
      ),
    );
    assertAgrees(deviations, { action: 0, links: 0, height: 0 });
  }
  assert.ok(tableOf(`${out}/density-of-states.arrow`).numRows > 0);
});

for (const method of ['independent', 'tempering', 'multicanonical']) {
  // The warm-up is long, so that the kill falls in it, while the ladder or the weights still change.
  const warmup = method === 'multicanonical' ? 6000 : 1500;
  test(`${method}: a killed scan on two threads resumes to the rows of a whole one on one`, () =>
    assertResumesExactly(
      `scan --method ${method} --n 16 --epsilon 0.5 --beta 0.3:0.9:3 --seed kill --warmup ${warmup} --thin 2 --threads 2`,
      { moreSweeps: 20 },
    ));
}

test('an independent scan starts hot and cold at each β', async () => {
  const { out } = await scan({
    ...small,
    n: 40,
    beta: [5, 6],
    method: 'independent',
    warmup: 0,
    sweeps: 1,
    stepsPerSweep: 1,
    out: scratch(),
  });
  const heights = [0, 1].map(
    (index) => tableOf(`${out}/n40-eps0.5-beta5/chain-${index}.arrow`).get(0).height,
  );
  assert.ok(heights[0] > 5 && heights[1] === 2, String(heights));
});

test('shards, started in any order and counted from 0 or 1, make up the whole scan', async () => {
  const options = { ...small, n: [8, 9], beta: [0.5, 1.5], method: 'independent', sweeps: 300 };
  const whole = await scan({ ...options, out: scratch() });
  const out = scratch();
  await Promise.all(['3/3', '1/3'].map((shard) => scan({ ...options, shard, out })));
  assert.not((await analyze(out)).sources[0].complete);
  await scan({ ...options, seed: undefined, shard: '2/3', out });
  assert.is(chainsIn(out), chainsIn(whole.out));
  assert.equal((await resume(out)).averages, whole.averages);
  assertRefused(
    ['scan --n 8,9 --epsilon 0.4 --beta 0.5,1.5 --method independent --sweeps 300 --shard 0/3 --out', [out]],
    /another epsilon/,
  );
});

test('without β, the range brackets the transition', () => {
  const { out, transitions } = mcmcJson(
    'scan --n 20,30 --epsilon 0.5 --sweeps 12000 --chains 1 --seed range --out',
    [scratch()],
  );
  const { points } = JSON.parse(readFileSync(`${out}/scan.json`));
  points.forEach(({ betas }, k) => {
    const { n, beta_c, round_trips } = transitions[k];
    assert.ok(
      round_trips >= 10 && betas[1] < beta_c && beta_c < betas.at(-2),
      `n = ${n}: ${beta_c} in ${betas}`,
    );
  });
  assert.ok(Math.abs(transitions[1].beta_c - 0.294) < 4.5 * Math.hypot(transitions[1].error, 0.003));
});

test('bad scans are refused before anything is written', () => {
  const out = scratch();
  const cases = [
    ['--beta 0.3', /at least two values of beta/],
    ['--beta 0.2:0.4', /FROM:TO:COUNT/],
    ['--beta 0:1:5000', /at most 1024 values/],
    ['--n 30,1', /n must be a whole number/],
    ['--method annealing', /one of independent, tempering, multicanonical/],
    ['--warmup 10', /learned in the warm-up/],
    ['--shard 5/4', /shard must be I\/K/],
    ['--method independent --beta 0:1:1000 --chains 1000', /limit is 100000/],
  ];
  for (const [flags, cause] of cases) assertRefused([`scan ${flags} --out`, [out]], cause);
  assert.not(existsSync(out));
});

test.run();
