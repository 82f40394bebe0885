import * as assert from 'uvu/assert';
import { analyzeStudies } from '../../../dist/analysis/analyze-studies.js';
import { suite } from '../../helpers/suite.js';
import { assertCoverage, assertNear } from '../assertions.js';
import { autoregressive, canonicalChain, Model, storedChain, streamOf, studyOf } from '../synthetic.js';

const test = suite('reweighting');

const model = Model.doubleWell();
const LADDERS = [
  [0.8, 0.95, 1.05, 1.2],
  [0.8, 0.92, 1.02, 1.2],
];
const METHODS = {
  independent: (seed, length) => model.independent(seed, [0.8, 0.96, 1.03, 1.2], length),
  tempering: (seed, length) => model.tempering(seed, LADDERS, length),
  multicanonical: (seed, length) => model.multicanonical(seed, length),
};
const betaC = model.exactPeak('action_variance', 0.8, 1.2);

for (const [method, sample] of Object.entries(METHODS)) {
  test(`${method} rows give a known density of states, its averages and its transition`, async () => {
    const analysis = await analyzeStudies([studyOf(sample(method, 40_000))], {
      beta: [0.82, 0.9, 0.99, 1.1, 1.19],
    });
    assert.is(analysis.reweighted.length, 5 * 5);
    for (const row of [...analysis.reweighted, ...analysis.averages]) {
      // At the ends of the range, the other phase is rare.
      if (row.warning)
        assert.ok(Math.abs(row.beta - 1) > 0.18 && /rare states/.test(row.warning), row.warning);
      assertNear(
        row.mean,
        model.exact(row.beta)[row.observable],
        4.5 * row.error,
        `${row.observable} at ${row.beta}`,
      );
    }

    // The table's errors are relative to Z at beta_c. Its bins are narrower than most gaps between levels.
    const [found] = analysis.transitions;
    const table = analysis.density_of_states;
    const logSum = (logs) => Math.log(logs.reduce((sum, log) => sum + Math.exp(log), 0));
    const constant =
      logSum(table.map((row) => row.log_g - found.beta_c * row.action)) -
      logSum(model.logG.map((logG, level) => logG - found.beta_c * model.actions[level]));
    const scores = table.flatMap(({ action, log_g, error, rows }) => {
      const level = model.actions.findIndex((exact) => Math.abs(exact - action) < 1e-6);
      return level < 0 || rows < 300 ? [] : (log_g - constant - model.logG[level]) / error;
    });
    assert.ok(scores.length > 80);
    assertNear(Math.hypot(...scores) / Math.sqrt(scores.length), 1, 0.5, 'the deviations of ln g in errors');

    assert.ok(found.converged);
    assertNear(found.beta_c, betaC, 4 * found.error, 'beta_c');
    assertNear(
      found.variance_peak,
      model.exact(betaC).action_variance,
      4 * found.variance_peak_error,
      'peak',
    );
    const heatPeak = model.exactPeak('specific_heat', 0.8, 1.2);
    assertNear(
      found.beta_c_specific_heat - found.beta_c,
      heatPeak - betaC,
      0.0003,
      'shift of the specific heat',
    );
    assertNear(found.beta_equal_height, 1, 0.01, 'equal height');
    assertNear(found.latent_heat, 40, 4 * found.latent_heat_error, 'latent heat');
    assertNear(found.barrier, 2, 4 * found.barrier_error, 'barrier');
  });
}

test('jackknife errors of reweighted results cover the exact values at their nominal rate', async () => {
  const lively = Model.doubleWell({ barrier: 1, reach: 100 });
  const exact = { ...lively.exact(0.95), beta_c: lively.exactPeak('action_variance', 0.8, 1.2) };
  const scores = { beta_c: [], action: [], specific_heat: [], binder_cumulant: [], shape: [] };
  for (let seed = 0; seed < 120; seed++) {
    const chains = [
      () => lively.independent(seed, [0.85, 1, 1.15], 1200),
      () => lively.tempering(seed, [[0.85, 1, 1.15]], 2400),
      () => lively.multicanonical(seed, 1500),
    ][seed % 3]();
    const { transitions, reweighted } = await analyzeStudies([studyOf(chains)], { beta: [0.95] });
    const rows = [
      ...reweighted,
      { observable: 'beta_c', mean: transitions[0].beta_c, error: transitions[0].error },
    ];
    for (const { observable, mean, error } of rows)
      scores[observable]?.push((mean - exact[observable]) / error);
  }
  for (const [name, values] of Object.entries(scores)) assertCoverage(values, name);
});

test('jackknife errors at one beta cover the exact specific heat and Binder cumulant', async () => {
  const exact = {
    specific_heat: 0.25,
    binder_cumulant: 1 - (3 ** 4 + 6 * 3 ** 2 + 3) / (3 * (3 ** 2 + 1) ** 2),
  };
  const scores = { specific_heat: [], binder_cumulant: [] };
  for (let seed = 0; seed < 120; seed++) {
    const chain = canonicalChain(0.5, autoregressive(streamOf(seed), 0.8, 3000, 3));
    const { observables } = await analyzeStudies([studyOf([chain])]);
    for (const name in scores)
      scores[name].push((observables[name].mean - exact[name]) / observables[name].error);
  }
  for (const [name, values] of Object.entries(scores)) assertCoverage(values, name);
});

test('binning leaves no trace: the result is that of reweighting row by row', async () => {
  const action = autoregressive(streamOf('bins'), 0, 20_000, -500).map((x) => 7 * x);
  const { reweighted } = await analyzeStudies([studyOf([canonicalChain(1, action)])], { beta: [1.15] });
  const weights = action.map((s) => Math.exp(-0.15 * (s + 3500)));
  const sum = (term) => weights.reduce((total, weight, row) => total + weight * term(action[row]), 0);
  const mean = sum((s) => s) / sum(() => 1);
  const [found, variance] = reweighted;
  assertNear(found.mean, mean, found.error / 1000, 'mean');
  assertNear(variance.mean, sum((s) => (s - mean) ** 2) / sum(() => 1), variance.error / 1000, 'variance');
});

test('a beta far from the rows, or in a gap between them, is flagged', async () => {
  // A Gaussian density of states: the mean action is −beta, and the variance 1.
  const chains = [0, 12].map((beta) =>
    canonicalChain(beta, autoregressive(streamOf(beta), 0.5, 5000, -beta)),
  );
  const { reweighted, transitions } = await analyzeStudies([studyOf(chains)], {
    beta: [-5, 0.5, 6, 11.5, 1e6],
  });
  const actions = reweighted.filter((row) => row.observable === 'action');
  assert.equal(
    actions.map((row) => row.extrapolated),
    [true, false, true, false, true],
  );
  assert.is(transitions[0].converged, false);
});

test('an observable that is sometimes NaN is averaged where it is defined', async () => {
  const action = autoregressive(streamOf('nan'), 0, 2000);
  const columns = { beta: action.map(() => 1), action, dimension: action.map((s) => (s > 1 ? NaN : 2)) };
  const { reweighted } = await analyzeStudies([studyOf([storedChain({ betas: [1] }, columns)])], {
    beta: [1.2],
  });
  assertNear(reweighted.find((row) => row.observable === 'dimension').mean, 2, 1e-12, 'dimension');
});

test.run();
