// The finite-size fit of Glaser, O'Connor and Surya (arXiv:1706.06432) for 2D orders: β_c = b/N + c/N².
import type { Convention } from '../../../causal-set/benincasa-dowker.js';
import type { EnsembleDefinition, ScalingCoefficients } from '../ensemble.js';

/** They use `surya`, whose action is twice as large, so β is twice as large in `bd`. */
function publishedCoefficients(epsilon: number, convention: Convention): ScalingCoefficients {
  const scale = (convention === 'bd' ? 2 : 1) / epsilon ** 2;
  return {
    b: 1.66 * scale,
    b_error: 0.03 * scale,
    c: (4.09 / epsilon - 27.77) * scale,
    c_error: Math.hypot(0.5 / epsilon, 2.45) * scale,
  };
}

/** Fitted for ε from 0.1 to 0.5 and N up to 90. At small N it fails, and can be negative. */
export function publishedBetaC(n: number, epsilon: number, convention: Convention = 'bd'): number {
  const { b, c } = publishedCoefficients(epsilon, convention);
  return b / n + c / n ** 2;
}

const SIZES: [number, number] = [30, 90];

export const publishedFit: NonNullable<EnsembleDefinition['publishedFit']> = ({
  dim,
  epsilon,
  convention,
}) =>
  dim === 2 && epsilon >= 0.1 && epsilon <= 0.5
    ? { ...publishedCoefficients(epsilon, convention), sizes: SIZES }
    : undefined;
