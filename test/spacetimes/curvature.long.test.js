// The curvature that `measure` finds in diamonds of constant curvature, against its exact mean at a finite density.
import * as assert from 'uvu/assert';
import { createSpacetime, measureSamples } from '../../dist/index.js';
import { assertNear } from '../analysis/assertions.js';
import { SIGMAS, estimate, meanOf } from '../helpers/harness.js';
import { suite } from '../helpers/suite.js';

const test = suite('measured curvature');
const { PI, sqrt, sinh, cosh, log, exp } = Math;
const DEPTH = 0.6;

/** A, B and the C_k of the d'Alembertian. */
const CONSTANTS = {
  2: [2, 2, [1, -2, 1]],
  3: [(PI / (3 * sqrt(2))) ** (2 / 3) / 0.9027452929509336, 1, [1, -27 / 8, 9 / 4]],
  4: [4 / sqrt(6), 1, [1, -9, 16, -8]],
};

/** In z = tanh²(τ/2) for de Sitter space, whose sign is 1, and in z = tan²(τ/2) for anti-de Sitter space. */
function intervalVolume(dim, sign, z) {
  if (dim === 2) return -2 * sign * Math.log1p(-sign * z);
  if (dim === 3) return 2 * PI * sign * ((sign > 0 ? Math.atanh : Math.atan)(sqrt(z)) - sqrt(z));
  return ((4 * PI) / 3) * (-Math.log1p(-sign * z) - sign * z);
}

/** The mean of −2 B1 at an element whose past is the interval `whole`, at ερ = `smeared`. */
function exactCurvature(dim, sign, whole, smeared, steps = 150) {
  const [a, b, coefficients] = CONSTANTS[dim];
  const furthest = (log(smeared * intervalVolume(dim, sign, whole) + 1) + 80) / dim;
  let sum = 0;
  // The elements at one proper time from it have rapidities up to χ.
  for (let k = 0; k < steps; k++) {
    const part = (k + 0.5) / steps;
    const [chi, width] = [furthest * part ** 2, (2 * furthest * part) / steps];
    const z = whole * exp(-2 * chi);
    const velocities = { 2: 2 * chi, 3: 2 * PI * (cosh(chi) - 1), 4: PI * (sinh(2 * chi) - 2 * chi) }[dim];
    const mean = smeared * intervalVolume(dim, sign, z);
    const layers = coefficients.reduceRight(
      (rest, coefficient, m) => coefficient + (rest * mean) / (m + 1),
      0,
    );
    sum += width * velocities * ((2 * sqrt(z)) / (1 - sign * z)) ** dim * layers * exp(-mean);
  }
  return -2 * a * smeared ** (2 / dim) * (b * smeared * sum - 1);
}

for (const [dim, epsilon] of [
  [2, 0.02],
  [3, 0.04],
  [4, 0.05],
]) {
  for (const sign of [1, -1]) {
    test(`${sign > 0 ? '' : 'anti-'}de Sitter space in ${dim}D has its exact mean, and that tends to ${sign * dim * (dim - 1)}`, async () => {
      const region =
        sign > 0
          ? { spacetime: 'conformal', conformalFactor: (t) => 1 / (DEPTH - t) }
          : { spacetime: 'anti-de-sitter', depth: DEPTH };
      const { description, volume } = createSpacetime({ ...region, dim });
      const density = 2000 / volume;
      const { sets } = await measureSamples({
        ...description,
        density,
        epsilon,
        samples: 40,
        elements: true,
        seed: 'curvature',
      });
      // The elements in the future of the centre. Each element's past is the interval from the lower tip.
      const found = sets.map(({ elements: { t, x = [], y = [], z = [], curvature } }) => {
        const upper = t.flatMap((time, k) => {
          const distance = Math.hypot(x[k] ?? 0, y[k] ?? 0, (z[k] ?? 0) - (sign > 0 ? 0 : DEPTH));
          if (time < distance) return [];
          const sine =
            ((time + 0.5) ** 2 - distance ** 2) /
            (4 * (sign > 0 ? (DEPTH + 0.5) * (DEPTH - time) : DEPTH * z[k]));
          return { measured: curvature[k], whole: sine / (1 + sign * sine) };
        });
        const exact = meanOf(upper.map(({ whole }) => exactCurvature(dim, sign, whole, epsilon * density)));
        return { measured: meanOf(upper.map(({ measured }) => measured)), exact };
      });
      const { mean, error } = estimate(found.map(({ measured }) => measured));
      assertNear(mean, meanOf(found.map(({ exact }) => exact)), SIGMAS * error, 'the mean');
      assert.ok(sign * mean > SIGMAS * error, `${mean} ± ${error} has the wrong sign`);
      assertNear(exactCurvature(dim, sign, 0.5, 1e7, 20_000) / (dim * (dim - 1)), sign, 0.02, 'the limit');
    });
  }
}

test.run();
