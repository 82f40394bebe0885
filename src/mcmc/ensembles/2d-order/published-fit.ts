// The finite-size fit of Glaser, O'Connor and Surya (arXiv:1706.06432) for 2D orders: β_c = b/N + c/N².
import type { Convention } from '../../../causal-set/benincasa-dowker.js';
import type { ActionName } from '../../../analysis/tables/results.js';

export interface ScalingCoefficients {
  b: number;
  b_error: number;
  c: number;
  c_error: number;
}

/** Whether the fit describes a study. */
export function hasPublishedFit(ensemble: string, convention: ActionName): convention is Convention {
  return ensemble === '2d-order' && convention !== 'custom';
}

/** They use `surya`, whose action is twice as large, so β is twice as large in `bd`. */
export function publishedCoefficients(epsilon: number, convention: Convention): ScalingCoefficients {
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
