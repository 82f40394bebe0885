import * as assert from 'uvu/assert';
import { analyzeStudies } from '../../../dist/analysis/analyze-studies.js';
import { formatAnalysis } from '../../../dist/analysis/tables/format-analysis.js';
import { publishedBetaC } from '../../../dist/mcmc/ensembles/2d-order/published-fit.js';
import { fitScaling } from '../../../dist/analysis/transition/scaling.js';
import { suite } from '../../helpers/suite.js';
import { Density } from '../../../dist/analysis/reweighting/density.js';
import { Reweighted } from '../../../dist/analysis/reweighting/reweighted.js';
import { findDoublePeak, phasesAt } from '../../../dist/analysis/transition/phases.js';
import { assertCoverage, assertNear } from '../assertions.js';
import {
  autoregressive,
  canonicalChain,
  Model,
  normal,
  squareWave,
  storedChain,
  threeLevels,
  streamOf,
  studyOf,
} from '../synthetic.js';

const test = suite('transitions');
const analyzeChains = (chains, options) => analyzeStudies([studyOf(chains)], options);

test('ten round trips are converged, and nine are not', async () => {
  const [enough] = (await analyzeChains([squareWave(21)])).transitions;
  assert.equal([enough.round_trips, enough.converged, enough.warning], [10, true, null]);

  const analysis = await analyzeChains([squareWave(19)]);
  const [few] = analysis.transitions;
  assert.equal([few.round_trips, few.converged, few.error, few.latent_heat], [9, false, null, null]);
  assert.match(formatAnalysis(analysis), 'not converged (near 1)');
  assert.match(formatAnalysis(analysis), '9 round trips');
});

test('a peak that is narrow beside the range is found', async () => {
  const [narrow] = (await analyzeChains([squareWave(21)])).transitions;
  const [wide] = (await analyzeChains([{ ...squareWave(21), betas: [-300, 1000] }])).transitions;
  assertNear(wide.beta_c, narrow.beta_c, 1e-5, 'beta_c');
});

test('exchanges between stuck replicas are ladder trips, but no round trips', async () => {
  const noise = autoregressive(streamOf('stuck'), 0, 4000);
  const rung = Int32Array.from(noise, (_, row) => row % 2);
  const replica = rung.map((k, row) => (k + Math.floor(row / 200)) % 2);
  const columns = {
    ...{
      rung,
      replica,
      beta: noise.map((_, row) => (rung[row] ? 1.1 : 0.9)),
      exchange_acceptance: noise.map(() => 0.25),
    },
    action: noise.map((x, row) => x + (replica[row] ? -60 : -20)),
  };
  const { transitions, chains } = await analyzeChains([
    storedChain({ method: 'tempering', betas: [0.9, 1.1] }, columns),
  ]);
  assert.equal([transitions[0].round_trips, transitions[0].converged], [0, false]);
  assert.equal([chains[0].ladder_trips, chains[0].exchange_acceptance], [2 * 9, 0.25]);
});

test('a walker that never reaches the hot phase does not pass the edge of its rows off as a transition', async () => {
  // ln g is convex, so each end of the range wants actions far outside the rows.
  const action = autoregressive(streamOf('one phase'), 0.5, 20_000).map((x) => 10 * x - 500);
  const logWeight = (s) => -s - ((s + 500) / 10) ** 2 / 2 - (s + 500) ** 2 / 2000;
  const properties = { method: 'multicanonical', betas: [0.5, 1.5], logWeight };
  const [found] = (await analyzeChains([storedChain(properties, { beta: action.map(() => NaN), action })]))
    .transitions;
  assert.ok(found.round_trips >= 10);
  assert.equal([found.converged, found.error], [false, null]);
});

test('two maxima of one height give no error, and the higher of two unequal ones does', async () => {
  const transitionFor = async (lowest) => (await analyzeChains([threeLevels(lowest)])).transitions[0];
  const equal = await transitionFor(-20);
  assert.equal([equal.converged, equal.error], [false, null]);
  assert.equal(equal.warning_codes, ['rival-maximum']);
  const unequal = await transitionFor(-14);
  assertNear(unequal.beta_c, 1, 4.5 * unequal.error, 'beta_c');
});

test('hot and cold starts behind a high barrier show hysteresis', async () => {
  const steep = Model.doubleWell({ barrier: 25, reach: 12 });
  const analysis = await analyzeChains(steep.independent('steep', [0.9, 1, 1.1], 3000));
  assert.equal(
    analysis.hysteresis.map((row) => row.differs),
    [true, true, true],
  );
  assertNear(analysis.hysteresis[1].hot - analysis.hysteresis[1].cold, 40, 1, 'gap');
  assert.match(analysis.averages[0].warning, 'chains disagree');
  assert.is(analysis.transitions[0].converged, false);
  assert.match(formatAnalysis(analysis), 'Hysteresis');

  const mixing = await analyzeChains(Model.doubleWell().independent('mixing', [0.9, 1, 1.1], 5000));
  assert.equal(
    mixing.hysteresis.map((row) => row.differs),
    [false, false, false],
  );
});

test('a maximum at the edge of the range is no transition', async () => {
  const analysis = await analyzeChains(Model.doubleWell().independent('edge', [0.8, 0.87, 0.94], 5000));
  const [found] = analysis.transitions;
  assert.equal([found.beta_c, found.converged], [null, false]);
  assert.equal([found.warning_codes, found.range_edge], [['no-maximum'], 0.94]);
});

test('asking for β past the edge finds a maximum there, but not beyond the reach of the rows', async () => {
  const past = async (model, betas) =>
    (await analyzeChains(model.independent('past', betas, 20_000), { beta: [1.1] })).transitions[0];
  const [inside] = (await analyzeChains(Model.doubleWell().independent('inside', [0.9, 1, 1.1], 20_000)))
    .transitions;
  const near = await past(Model.doubleWell(), [0.9, 0.95, 0.98]);
  assert.ok(near.converged, near.warning);
  assertNear(near.beta_c, inside.beta_c, 4.5 * Math.hypot(near.error, inside.error), 'beta_c');
  assert.not((await past(Model.doubleWell(), [0.3, 0.35, 0.4])).converged);
});

test('noise on a flat Var(S) is seldom a transition, and a single peak has no latent heat', async () => {
  let claimed = 0;
  for (let seed = 0; seed < 20; seed++) {
    const chains = [0, 1, 2].map((beta) =>
      canonicalChain(beta, autoregressive(streamOf(seed, beta), 0, 1000, -beta)),
    );
    if ((await analyzeChains(chains)).transitions[0].converged) claimed++;
  }
  assert.ok(claimed <= 2, `${claimed} of 20`);

  const actions = Float64Array.from({ length: 41 }, (_, k) => k - 20);
  const single = new Model(actions, (s) => s - (s / 8) ** 4 - (s / 10) ** 2, 10);
  const [found] = (await analyzeChains(single.independent('single', [0.6, 1, 1.4], 10_000))).transitions;
  assert.equal([found.converged, found.latent_heat, found.barrier], [true, null, null]);
});

test('the cut is found, can be set, and counts sweeps', async () => {
  const action = autoregressive(streamOf('cut'), 0, 5100).map((x, row) => x + (row < 400 ? 50 : 0));
  const chains = [canonicalChain(1, action, { thin: 10 }, 100)];
  const automatic = await analyzeChains(chains);
  assertNear(automatic.chains[0].cut_sweeps, 3000, 300, 'cut');
  assertNear(automatic.observables.action.mean, 0, 4 * automatic.observables.action.error, 'mean');
  const [{ rows, cut_sweeps }] = (await analyzeChains(chains, { cut: 500 })).chains;
  assert.equal([rows, cut_sweeps], [4950, 500]);
});

test('frozen chains, single rows and unfinished warm-ups give warnings and no NaN', async () => {
  const constant = (beta, rows, warmup) => canonicalChain(beta, new Float64Array(rows).fill(-3), {}, warmup);
  for (const chains of [[constant(1, 500), constant(2, 500)], [constant(1, 1)], [constant(1, 50, 50)]]) {
    const analysis = await analyzeChains(chains, { beta: [1.5] });
    assert.equal(JSON.parse(JSON.stringify(analysis)), analysis);
    assert.match(formatAnalysis(analysis), /frozen|too short|no rows/);
    assert.not(analysis.transitions.some((row) => row.beta_c !== null));
  }
});

test('folders are pooled, but not across conventions or with the same random numbers', async () => {
  const [a, b] = [0.9, 1.05].map((beta) =>
    studyOf(Model.doubleWell().independent(beta, [beta], 20_000), { dir: `at ${beta}`, kind: 'run' }),
  );
  const [found] = (await analyzeStudies([a, b])).transitions;
  assertNear(found.beta_c, 1, 4 * found.error, 'beta_c');

  const refusal = (studies) => analyzeStudies(studies).then(() => '', String);
  const changed = (change) => ({ ...b, chains: b.chains.map((chain) => ({ ...chain, ...change })) });
  assert.match(
    await refusal([a, changed({ convention: 'surya' })]),
    /^InputError.*convention .*"bd".*"surya"/,
  );
  assert.match(await refusal([a, changed({ setting: { etaMax: 1 } })]), /^InputError.*differ in etaMax/);
  assert.match(await refusal([a, { ...a, dir: 'copy' }]), /^InputError.*same seed/);
});

test('the finite-size fit finds b and c with honest errors, from converged sizes only', () => {
  const scores = { b: [], c: [] };
  const truth = { b: 75, c: -380 };
  for (let seed = 0; seed < 300; seed++) {
    const random = streamOf(seed);
    const rows = [30, 40, 60, 90].map((n) => {
      const error = 0.3 / n;
      const beta_c = truth.b / n + truth.c / n ** 2 + error * normal(random);
      return { n, epsilon: 0.21, convention: 'bd', converged: true, beta_c, error };
    });
    const [fit] = fitScaling([...rows, { ...rows[0], n: 120, converged: false }], {
      ensemble: '2d-order',
      dim: 2,
    });
    assert.equal([fit.sizes, fit.degrees_of_freedom], [4, 2]);
    for (const name in scores) scores[name].push((fit[name] - truth[name]) / fit[`${name}_error`]);
  }
  for (const name in scores) assertCoverage(scores[name], name);
});

test('the logarithmic fit has honest errors, and the form that does not hold is rejected', () => {
  const scores = { log_a: [], log_b: [] };
  const truth = { log_a: 11, log_b: -12 };
  const rejections = { rejected: 0, log_rejected: 0 };
  for (let seed = 0; seed < 300; seed++) {
    const random = streamOf(seed);
    const rows = [50, 100, 200, 400].map((n) => {
      const beta_c = (truth.log_a * Math.log(n) + truth.log_b + 0.1 * normal(random)) / n;
      return { n, epsilon: 0.21, convention: 'bd', converged: true, beta_c, error: 0.1 / n };
    });
    const [fit] = fitScaling(rows, { ensemble: '2d-order', dim: 2 });
    for (const name in scores) scores[name].push((fit[name] - truth[name]) / fit[`${name}_error`]);
    for (const name in rejections) rejections[name] += fit[name];
  }
  for (const name in scores) assertCoverage(scores[name], name);
  assert.ok(rejections.rejected === 300 && rejections.log_rejected <= 3, JSON.stringify(rejections));
});

test('a fit that changes its sign is rejected or not given, and one size counts once', () => {
  const fitTo = (...betas) => {
    const rows = betas.map(([n, beta_c]) => ({
      n,
      epsilon: 0.2,
      convention: 'bd',
      converged: true,
      beta_c,
      error: 0.01,
    }));
    return fitScaling(rows, { ensemble: 'poset', dim: 4 });
  };
  assert.equal(fitTo([20, 4], [30, 1], [40, 0.2]), []);
  const [falling] = fitTo([20, 4], [40, 1.5]);
  assert.equal([falling.rejected, falling.log_rejected], [false, true]);
  assert.equal(fitTo([20, 4], [40, 2.5], [40, 2.5]), fitTo([20, 4], [40, 2.5]));
});

test("a user's own action is named as such, and is not set beside the published fit", async () => {
  const { convention, transitions } = await analyzeChains([{ ...squareWave(21), customAction: true }]);
  assert.equal([convention, transitions[0].published_beta_c], ['custom', null]);
});

test('the published fit is shown only for the dimension, smearings and sizes that it was made for', async () => {
  const published = async (changes) =>
    (await analyzeChains([{ ...squareWave(21), ...changes }])).transitions[0].published_beta_c;
  assert.is(await published({}), publishedBetaC(30, 0.5, 'bd'));
  for (const changes of [
    { dim: 4 },
    { epsilon: 0.05 },
    { epsilon: 1 },
    { n: 20 },
    { n: 200 },
    { ensemble: 'poset' },
  ])
    assert.is(await published(changes), null, JSON.stringify(changes));
});

test('the published fit doubles from surya to bd', () => {
  const surya = 1.66 / 0.25 / 30 + (4.09 / 0.125 - 27.77 / 0.25) / 900;
  assertNear(publishedBetaC(30, 0.5, 'surya'), surya, 1e-12, 'surya');
  assertNear(publishedBetaC(30, 0.5, 'bd'), 2 * surya, 1e-12, 'bd');
});

test('a valley is measured however deep it is, past the range of doubles too', () => {
  const action = Float64Array.from({ length: 4001 }, (_, k) => (k - 2000) / 1600);
  const bins = { action, edges: action, stride: 3, evenWidth: 1 / 1600 };
  const sums = Float64Array.from({ length: 3 * action.length }, (_, at) => Number(at % 3 === 0));
  for (const barrier of [5, 100, 1500]) {
    const [whole, ...replicates] = [1, 0.999, 1.001].map(
      (part) =>
        new Density(
          bins,
          sums,
          action.map((x) => part * barrier * (x * x - 1) ** 2),
        ),
    );
    const reweighting = new Reweighted({ whole, replicates, surveys: [{ chain: squareWave(1) }] });
    const found = findDoublePeak(reweighting, 0, phasesAt(whole, 0));
    assertNear(found.barrier.mean, barrier, 0.15, 'the barrier');
    assertNear(found.latentHeat.mean, 2, 0.02, 'the latent heat');
  }
});

test.run();
