// The exact mean action of a sprinkling, at its own N and ε, which may lie far from the continuum's value.
import { actionFromPairs, type ActionOptions } from '../../causal-set/benincasa-dowker.js';
import type { PairRule } from './pair-rules.js';

/** Between two resolutions, as a part of the result or of the action's natural scale. */
const TOLERANCE = 1e-3;
const FINENESS = [0.7, 0.85, 1.1, 1.5, 2, 2.7];

/** Null where the quadrature has not converged. With `poisson`, `n` is the mean number of points. */
export function meanAction(
  pairs: PairRule,
  n: number,
  poisson: boolean,
  options: Required<ActionOptions>,
): number | null {
  const { constant, ofPair } = actionFromPairs(n, poisson, options);
  let last = NaN;
  for (const fineness of FINENESS) {
    let mean = constant;
    pairs(
      { depth: Math.log1p(n * options.epsilon) + 2, fineness },
      (part, chance) => (mean += chance * ofPair(part)),
    );
    if (Math.abs(mean - last) <= TOLERANCE * Math.max(Math.abs(mean), n ** (1 - 2 / options.dim)))
      return mean;
    last = mean;
  }
  return null;
}
