// Variance, specific heat and Binder cumulant, from the moments of the action.
import type { Estimate } from './jackknife.js';

export const FLUCTUATIONS = ['action_variance', 'specific_heat', 'binder_cumulant'] as const;
export type Fluctuations = Record<(typeof FLUCTUATIONS)[number], number>;

/** `sums[k]` is Σ weight × (S − origin)^k, for k from 0 to 4. */
export function fluctuationsOf(sums: ArrayLike<number>, origin: number, beta: number): Fluctuations {
  const [m1, m2, m3, m4] = [1, 2, 3, 4].map((k) => sums[k] / sums[0]);
  const variance = Math.max(m2 - m1 ** 2, 0);
  const second = m2 + origin * (2 * m1 + origin);
  const fourth = m4 + origin * (4 * m3 + origin * (6 * m2 + origin * (4 * m1 + origin)));
  return {
    action_variance: variance,
    specific_heat: beta ** 2 * variance,
    binder_cumulant: 1 - fourth / (3 * second ** 2),
  };
}

/** A variance that is known less well than this rests on a few rare rows, and is far more often too small than too large. */
const MAX_RELATIVE_ERROR = 0.15;

export function whyVarianceIsUnsure({ mean, error }: Estimate): string | undefined {
  return error !== null && error > MAX_RELATIVE_ERROR * mean!
    ? 'Var(S) rests on a few rare states; run longer'
    : undefined;
}
