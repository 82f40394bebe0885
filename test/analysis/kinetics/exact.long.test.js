// Relaxation, a quench, a ramp and a lifetime at N = 5, against the master equation.
import { range } from 'es-toolkit/math';
import * as assert from 'uvu/assert';
import { analyze, run } from '../../../dist/index.js';
import { scratch } from '../../helpers/cli.js';
import { SIGMAS } from '../../helpers/harness.js';
import { suite } from '../../helpers/suite.js';
import { assertNear } from '../assertions.js';
import { masterEquation } from './master-equation.js';

const test = suite('kinetics against the master equation');
const STEPS = 2;
const exact = masterEquation(5, 0.5);
const model = { n: 5, epsilon: 0.5, stepsPerSweep: STEPS, chains: 500, seed: 'master' };
const CHAIN = [0, 1, 2, 3, 4];
const trapezoids = (xs, ys) =>
  xs.slice(1).reduce((sum, x, k) => sum + ((x - xs[k]) * (ys[k] + ys[k + 1])) / 2, 0);

/** The rows that differ from the exact means. */
const misfits = (relaxation, chances) =>
  relaxation.filter(({ observable, sweep, mean, error }) => {
    const values = exact.values[observable];
    return values && !(Math.abs(mean - exact.mean(chances[sweep], values)) <= SIGMAS * error + 1e-9);
  });

let fromChain;
const relaxing = () =>
  (fromChain ??= run({ ...model, beta: 1, start: 'chain', warmup: 0, sweeps: 120, out: scratch() }));

test('the relaxation from a start, and its time', async () => {
  const { relaxation, relaxation_times: times } = await analyze((await relaxing()).out);
  const at = (beta, steps = STEPS) => exact.evolve(exact.only(CHAIN), Array(120).fill(beta), steps);
  assert.equal(
    relaxation.filter((row) => row.observable === 'height').map((row) => row.sweep),
    range(121),
  );
  assert.equal(misfits(relaxation, at(1)), []);
  assert.ok(misfits(relaxation, at(0.8)).length > 0, 'another beta is rejected');
  assert.ok(misfits(relaxation, at(1, STEPS + 1)).length > 0, 'another clock is rejected');
  assert.is(relaxation[0].moves, '2 proposals: swap');

  const curve = at(1).map((chances) => exact.mean(chances, exact.values.height));
  const time = trapezoids(
    range(121),
    curve.map((mean) => (mean - curve.at(-1)) / (curve[0] - curve.at(-1))),
  );
  const row = times.find(({ observable }) => observable === 'height');
  assertNear(row.time, time, SIGMAS * row.time_error, 'the time');
  assert.ok(row.time_error < 0.15 * time);
});

test('a quench, and a ramp with its area', async () => {
  const quench = await run({ ...model, warmupBeta: -1, beta: 2, warmup: 10, sweeps: 20, out: scratch() });
  const betas = (switches) => range(30).map((sweep) => (sweep < switches ? -1 : 2));
  assert.equal(misfits(quench.relaxation, exact.evolve(exact.uniform, betas(10), STEPS)), []);
  assert.ok(
    misfits(quench.relaxation, exact.evolve(exact.uniform, betas(11), STEPS)).length > 0,
    'a later quench is rejected',
  );
  assert.equal([quench.observables, quench.findings, quench.next], [{}, [], null]);

  const { out } = await run({ ...model, ramp: [0, 3, 0], warmup: 0, sweeps: 40, out: scratch() });
  const { relaxation, loops, averages, findings } = await analyze(out);
  const ramp = range(41).map((sweep) => (3 * Math.min(sweep, 40 - sweep)) / 20);
  const chances = exact.evolve(exact.uniform, ramp.slice(1), STEPS);
  relaxation.forEach(({ sweep, beta }) => assertNear(beta, ramp[sweep], 1e-12, 'beta'));
  assert.equal([misfits(relaxation, chances), averages, findings], [[], [], []]);
  assert.ok(
    misfits(relaxation, exact.evolve(exact.uniform, ramp.slice(1), 50)).length > 0,
    'equilibrium is rejected',
  );
  const [loop] = loops;
  const area = trapezoids(
    ramp,
    chances.map((own) => exact.mean(own, exact.actions)),
  );
  assertNear(loop.area, area, SIGMAS * loop.area_error, 'the area');
  assert.ok(area > 2 * SIGMAS * loop.area_error);
  const hot = chances.map((own) =>
    exact.mean(
      own,
      exact.actions.map((action) => Number(action >= loop.level)),
    ),
  );
  const freezing = trapezoids(ramp.slice(0, 21), hot.slice(0, 21));
  assertNear(loop.beta_freezing, freezing, SIGMAS * loop.beta_freezing_error, 'beta of freezing');
});

test('a lifetime, with chains that never leave', async () => {
  const [beta, level] = [1, 2.1];
  const layers = [1, 0, 4, 3, 2];
  const stays = (at) =>
    exact
      .evolve(exact.only(layers), Array(3000).fill(at), STEPS, (chances) =>
        chances.map((chance, k) => (exact.actions[k] < level ? chance : 0)),
      )
      .map((chances) => chances.reduce((sum, chance) => sum + chance));
  const [surviving, hotter] = [stays(beta), stays(0.7 * beta)];
  const meanOf = (shares) => shares.reduce((sum, share) => sum + share);
  const sweeps = Math.round(meanOf(surviving));
  const { out } = await run({ ...model, beta, start: 'layers', warmup: 0, sweeps, out: scratch() });
  const {
    lifetimes: [row],
    survival,
  } = await analyze(out, { level });
  assertNear(row.censored / 500, surviving[sweeps], SIGMAS * Math.sqrt(0.25 / 500), 'the censored share');
  assertNear(row.lifetime, meanOf(surviving), SIGMAS * row.lifetime_error, 'the lifetime');
  assert.ok(
    Math.abs(row.lifetime - meanOf(hotter)) > SIGMAS * row.lifetime_error,
    'another beta is rejected',
  );
  for (const { time, share } of survival)
    assertNear(share, surviving[time], SIGMAS * Math.sqrt(0.25 / 500), `the share at ${time}`);
});

test('times with a lag are said not to be exponential, and those of two states are', async () => {
  const pair = {
    n: 2,
    epsilon: 0.5,
    beta: 3,
    start: 'chain',
    warmup: 0,
    sweeps: 60,
    chains: 100,
    seed: 'pair',
  };
  const [geometric] = (await analyze((await run({ ...pair, out: scratch() })).out, { level: 1.5 })).lifetimes;
  assert.is(geometric.exponential, true);
  // Half of the proposals swap, and that raises the action from 1 to 2.
  assertNear(geometric.lifetime, 2 * Math.exp(3), SIGMAS * geometric.lifetime_error, 'the lifetime');

  // It takes several swaps to undo two layers of ten.
  const melting = { n: 20, epsilon: 0.5, beta: 0, start: 'layers', stepsPerSweep: 1, warmup: 0, sweeps: 60 };
  const { out } = await run({ ...melting, chains: 60, seed: 'lag', out: scratch() });
  const [row] = (await analyze(out, { level: -10 })).lifetimes;
  assert.is(row.exponential, false);
  assert.match(row.note, 'not exponential');
});

test.run();
