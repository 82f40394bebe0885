// Variance, specific heat and Binder cumulant, from the moments of the action.
import { PATCHY, type Estimate } from './jackknife.js';
import { SUSCEPTIBILITY } from './order-parameter.js';

export type Fluctuations = Record<'action_variance' | 'specific_heat' | 'binder_cumulant', number>;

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

/**
 * A variance that is known less well than this rests on a few rare rows, and is far more often too small than too
 * large. The Binder cumulant holds a fourth moment, for which that is worse.
 */
const MAX_RELATIVE_ERRORS = new Map<string, [variance: string, limit: number]>([
  ['action_variance', ['action_variance', 0.15]],
  ['specific_heat', ['action_variance', 0.15]],
  ['binder_cumulant', ['action_variance', 0.075]],
  [SUSCEPTIBILITY, [SUSCEPTIBILITY, 0.15]],
]);

/** Why an observable that follows from moments cannot be trusted, given the estimates of the variances. */
export function whyMomentsAreUnsure(
  observable: string,
  estimates: ReadonlyMap<string, Estimate>,
): string | undefined {
  const [variance, limit] = MAX_RELATIVE_ERRORS.get(observable) ?? [];
  const { mean = null, error = null } = estimates.get(variance!) ?? {};
  return error !== null && error > limit! * mean! ? PATCHY : undefined;
}
