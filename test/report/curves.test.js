import { autocorrelation } from '../../dist/report/figures/autocorrelation.js';
import { flatAbundances } from '../../dist/observables/geometry/flat-abundances.js';
import { assertNear } from '../analysis/assertions.js';
import { autoregressive, streamOf } from '../analysis/synthetic.js';
import { countOrder } from '../helpers/enumeration.js';
import { suite } from '../helpers/suite.js';

const test = suite('curves of the report');
const sum = (values) => values.reduce((total, value) => total + value, 0);

test('the autocorrelation function is the plain sum', () => {
  const values = [...autoregressive(streamOf('acf'), 0.7, 300, 50)];
  const centred = values.map((value) => value - sum(values) / values.length);
  const product = (lag) => sum(centred.slice(lag).map((value, k) => value * centred[k]));
  autocorrelation(values).forEach((rho, lag) =>
    assertNear(rho, product(lag) / product(0), 1e-10, `lag ${lag}`),
  );
});

test('flat abundances in two dimensions are the closed form', () => {
  const harmonic = (count) => sum(Array.from({ length: count }, (_, k) => 1 / (k + 1)));
  for (const n of [30, 32_768]) {
    const abundances = flatAbundances(n, 2, 20);
    for (let m = 0; m < 20; m++) {
      const exact = (n + m + 1) * (harmonic(n) - harmonic(m)) - 2 * (n - m);
      assertNear(abundances[m] / exact, 1, 2e-3, `n ${n}, m ${m}`);
    }
  }
});

test('flat abundances in three and four dimensions are those of sprinklings', () => {
  const [n, samples] = [20, 1500];
  for (const [dim, orderingFraction] of [
    [3, 8 / 35],
    [4, 1 / 10],
  ]) {
    const abundances = flatAbundances(n, dim, n);
    assertNear(sum(abundances) / ((n * (n - 1)) / 2), orderingFraction, 1e-4, 'ordering fraction');

    const random = streamOf('diamond', dim);
    const point = () => {
      const [t, ...x] = Array.from({ length: dim }, () => 2 * random.uniform() - 1);
      return Math.abs(t) + Math.hypot(...x) < 1 ? { t, x } : point();
    };
    const counts = Array.from({ length: samples }, () => {
      const p = Array.from({ length: n }, point).sort((a, b) => a.t - b.t);
      return countOrder(n, (i, j) => p[j].t - p[i].t > Math.hypot(...p[i].x.map((x, k) => x - p[j].x[k])))
        .abundances;
    });
    for (let m = 0; m < 4; m++) {
      const mean = sum(counts.map((count) => count[m])) / samples;
      const error = Math.sqrt(sum(counts.map((count) => (count[m] - mean) ** 2))) / samples;
      assertNear(abundances[m], mean, 4 * error, `dim ${dim}, m ${m}`);
    }
  }
});

test.run();
