// The Benincasa-Dowker action: S = A ε^(2/d) [N − B ε Σ_m abundances[m] f_d(m, ε)].
import { InputError } from '../support/errors.js';
import { option, type Given } from '../support/options.js';
import '../support/powers.js';
import { epsilonSchema, oneOf, parseOptions } from '../support/validation.js';

export const CONVENTIONS = ['bd', 'surya'] as const;
/** `surya` is twice `bd`, and exists in two dimensions only. */
export type Convention = (typeof CONVENTIONS)[number];

export const DIMENSIONS = [2, 3, 4] as const;
export type Dimension = (typeof DIMENSIONS)[number];

export const dimSchema = oneOf(DIMENSIONS);

export const actionOptions = {
  dim: option(dimSchema, 'dimensions, time included', 2),
  epsilon: option(epsilonSchema, 'smearing, above 0; 1 is the local action', 1),
  convention: option(oneOf(CONVENTIONS), 'the prefactor of the 2D action, 2 epsilon or 4 epsilon', 'bd'),
};

export type ActionOptions = Given<typeof actionOptions>;

/** An action that is linear in the abundances: S = constant + Σ_m weights[m] abundances[m]. */
export interface LinearAction {
  constant: number;
  weights: Float64Array;
}

const GAMMA_FIVE_THIRDS = 0.9027452929509336;
const COEFFICIENTS = {
  2: { a: 2, b: 2, c: [1, -2, 1] },
  3: { a: (Math.PI / (3 * Math.SQRT2)) ** (2 / 3) / GAMMA_FIVE_THIRDS, b: 1, c: [1, -27 / 8, 9 / 4] },
  4: { a: 4 / Math.sqrt(6), b: 1, c: [1, -9, 16, -8] },
};

/** f_d(m, ε), in a form that also holds at ε = 1. */
function smearing(coefficients: readonly number[], m: number, epsilon: number): number {
  let sum = 0;
  for (let k = 0, binomial = 1; k < coefficients.length && k <= m; binomial *= (m - k) / (k + 1), k++) {
    sum += coefficients[k] * binomial * epsilon ** k * (1 - epsilon) ** (m - k);
  }
  return sum;
}

/** The action of `n` elements, with weights for the first `sizes` interval sizes. */
export function benincasaDowker(n: number, options: ActionOptions = {}, sizes: number = n): LinearAction {
  const { dim, epsilon, convention } = parseOptions(actionOptions, options);
  if (convention === 'surya' && dim !== 2) {
    throw new InputError(`the surya convention exists in 2 dimensions only, not in ${dim}`);
  }
  const { a, b, c } = COEFFICIENTS[dim];
  const prefactor = (convention === 'surya' ? 2 : 1) * a * epsilon ** (2 / dim);
  return {
    constant: prefactor * n,
    weights: Float64Array.from(
      { length: sizes },
      (_, m) => -prefactor * b * epsilon * smearing(c, m, epsilon),
    ),
  };
}

/**
 * The mean action of `n` random points is `constant` plus the mean of `ofPair` over two points, where the first
 * precedes the second. It takes their interval's part of the volume.
 */
export function actionFromPairs(
  n: number,
  poisson: boolean,
  options: Required<ActionOptions>,
): { constant: number; ofPair: (part: number) => number } {
  const { constant, weights } = benincasaDowker(n, options, 1);
  const [{ c }, { epsilon }] = [COEFFICIENTS[options.dim], options];
  const ofLink = weights[0] * n * (poisson ? n : n - 1);
  // Smearing thins the points by ε, and c[k] weighs the intervals that keep k of them.
  const ofPair = (part: number) => {
    const kept = Math.min(epsilon * part, 1 - Number.EPSILON);
    let [sum, chance] = [0, Math.exp(poisson ? -n * kept : (n - 2) * Math.log1p(-kept))];
    for (let k = 0; k < c.length; k++) {
      sum += c[k] * chance;
      chance *= (kept * (poisson ? n : (n - 2 - k) / (1 - kept))) / (k + 1);
    }
    return ofLink * sum;
  };
  return { constant, ofPair };
}

/** Compensated (Neumaier) summation: at large N the terms exceed their sum by many orders of magnitude. */
export function evaluateLinear({ constant, weights }: LinearAction, abundances: ArrayLike<number>): number {
  let sum = constant;
  let lost = 0;
  for (let m = Math.min(abundances.length, weights.length) - 1; m >= 0; m--) {
    const term = weights[m] * abundances[m];
    const next = sum + term;
    lost += Math.abs(sum) >= Math.abs(term) ? sum - next + term : term - next + sum;
    sum = next;
  }
  return sum + lost;
}

/** The action of a causal set of `n` elements, from its interval abundances. */
export function actionOf(n: number, abundances: ArrayLike<number>, options: ActionOptions = {}): number {
  return evaluateLinear(benincasaDowker(n, options, abundances.length), abundances);
}
