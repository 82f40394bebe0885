import * as assert from 'uvu/assert';
import { Series } from '../../../dist/analysis/statistics/series.js';
import { summarize } from '../../../dist/analysis/summarize.js';
import { findCut } from '../../../dist/analysis/statistics/thermalization.js';
import { suite } from '../../helpers/suite.js';
import { assertCoverage, assertNear, coverageFault } from '../assertions.js';
import { autoregressive, streamOf } from '../synthetic.js';

const test = suite('summarize');

function seriesOf(values) {
  const series = new Series();
  for (const value of values) series.push(value);
  return series;
}
const summaryOf = (...chains) => summarize(chains.map(seriesOf));
const chainOf = (seed, rho, length, mean) => autoregressive(streamOf(seed), rho, length, mean);

test('tau, ESS, error and R-hat of AR(1) series are the known ones', () => {
  for (const rho of [-0.3, 0, 0.5, 0.9, 0.99]) {
    const tau = (1 + rho) / (1 - rho);
    const rows = 4 * 60_000;
    const summary = summaryOf(...[0, 1, 2, 3].map((k) => chainOf(`known ${rho} ${k}`, rho, rows / 4, 1e6)));
    // Madras and Sokal: a window of W values gives tau a relative error of sqrt((4W + 2) / length).
    const tolerance = 4 * Math.sqrt(Math.max((12 * tau) / rows, 14 / (4 * 15_000)));
    assertNear(summary.tau / tau, 1, tolerance, `tau at rho ${rho}`);
    assertNear(summary.ess / (rows / tau), 1, tolerance, `ess at rho ${rho}`);
    assertNear(summary.error / Math.sqrt(tau / rows), 1, tolerance / 2, `error at rho ${rho}`);
    assertNear(summary.rhat, 1, 0.015, `rhat at rho ${rho}`);
    assert.is(summary.warning, undefined);
  }
});

test('error bars cover the true mean at their nominal rate', () => {
  for (const lengths of [[3000], [2500, 1500]]) {
    const scores = Array.from({ length: 400 }, (_, seed) => {
      const { mean, error } = summaryOf(
        ...lengths.map((rows) => chainOf(`cover ${seed} ${rows}`, 0.85, rows)),
      );
      return mean / error;
    });
    assertCoverage(scores, `${lengths.length} chains`);
  }
});

test('a weak, slow mode enters the error if its tau is known, as for a rung of a ladder', () => {
  const scores = Array.from({ length: 200 }, (_, seed) => {
    const slow = chainOf(`slow ${seed}`, 0.98, 5000);
    const series = seriesOf(chainOf(`fast ${seed}`, 0, 5000).map((x, k) => x + 0.15 * slow[k]));
    const { mean, error } = summarize([series], { slowestTau: 99 });
    return mean / error;
  });
  assertCoverage(scores, 'two modes');
});

test('the coverage check rejects errors that ignore autocorrelation', () => {
  const scores = Array.from(
    { length: 200 },
    (_, seed) => seriesOf(chainOf(seed, 0.5, 500)).mean * Math.sqrt(500),
  );
  assert.match(coverageFault(scores), 'within 1 error bars');
});

test('memory is bounded, and the mean and variance are exact', () => {
  const length = 300_001;
  const series = seriesOf(new Float64Array(length).map((_, k) => 1e9 + k));
  assert.ok(series.blockMeans.length <= 16_384 && series.draws.length <= 16_384);
  assert.is(series.mean, 1e9 + (length - 1) / 2);
  assertNear(series.variance / ((length ** 2 - 1) / 12), 1, 1e-9, 'variance');
});

test('R-hat of chains a known distance apart is the closed form', () => {
  // Half-chain means 0, 0, 0.8, 0.8 have the variance 0.64 / 3.
  const { rhat, warning, error } = summaryOf(chainOf('a', 0, 4000), chainOf('b', 0, 4000, 0.8));
  assertNear(rhat, Math.sqrt(1 + 0.64 / 3), 0.025, 'rhat');
  assert.match(warning, /chains disagree/);
  assertNear(error, 0.4, 0.05, 'the error spans the chains');
});

test('R-hat sees unequal spreads, a shift under heavy tails, and drift', () => {
  const wide = chainOf('b', 0, 2000).map((x) => 4 * x);
  assert.match(summaryOf(chainOf('a', 0, 2000), wide).warning, /chains disagree/);
  const cauchy = (seed, shift, random = streamOf(seed)) =>
    Array.from({ length: 2000 }, () => shift + Math.tan(Math.PI * random.uniform()));
  assert.match(summaryOf(cauchy('a', 0), cauchy('b', 3)).warning, /chains disagree/);
  assert.ok(summaryOf(chainOf('a', 0, 2000).map((x, k) => x + k / 500)).rhat > 1.2);
});

test('frozen chains get no error, unless they are frozen apart', () => {
  const [low, high] = [0.1, 0.7].map((value) => new Array(999).fill(value));
  const { warning, warning_codes, ...numbers } = summaryOf(low, low, low);
  assert.equal(numbers, { mean: 0.1, error: null, tau: null, ess: null, rhat: null });
  assert.equal([warning_codes, warning.slice(0, 6)], [['frozen'], 'frozen']);
  const apart = summaryOf(low, high);
  assert.ok(apart.warning_codes.includes('r-hat'));
  assertNear(apart.error, 0.3, 1e-5, 'error');
  assert.match(summaryOf(low.with(500, 1)).warning, /a few rare states/);
});

test('short chains say so', () => {
  assert.match(summaryOf(chainOf('short', 0.99, 1000)).warning, /too short.*needs 100/);
  const { warning, warning_codes, ...numbers } = summaryOf([1, 2]);
  assert.equal(numbers, { mean: 1.5, error: null, tau: null, ess: null, rhat: null });
  assert.equal([warning_codes, warning.slice(0, 9)], [['few-samples'], 'too short']);
  assert.is(summarize([]).mean, null);
});

test('values that are not finite are left out, and named', () => {
  const values = [...chainOf('finite', 0, 1000)];
  const { warning, warning_codes, ...numbers } = summaryOf([NaN, ...values, Infinity]);
  assert.equal(numbers, summaryOf(values));
  assert.equal([warning_codes, warning], [['left-out'], '2 of 1002 values are not finite and were left out']);
  assert.is(summaryOf([NaN, NaN]).mean, null);
});

test('the thermalization cut removes a transient, and spares stationary series', () => {
  const decay = (time) => chainOf('decay', 0.8, 40_000).map((x, k) => x + 20 * Math.exp(-k / time));
  const cut = findCut(seriesOf(decay(300)));
  assert.ok(cut > 300 * Math.log(20) && cut < 4000, `cut ${cut}`);
  const lateJump = chainOf('jump', 0.8, 4000).map((x, k) => x + (k < 2500 ? 30 : 0));
  assert.is(findCut(seriesOf(lateJump)), 2000);
  const visit = chainOf('visit', 0.8, 4000).map((x, k) => x + (k > 700 && k < 900 ? 30 : 0));
  assert.is(findCut(seriesOf(visit)), 0);
  const cuts = Array.from({ length: 200 }, (_, seed) => findCut(seriesOf(chainOf(seed, 0.9, 2000))));
  assert.ok(cuts.filter(Boolean).length <= 4, `cut ${cuts.filter(Boolean).length} of 200`);
});

test.run();
