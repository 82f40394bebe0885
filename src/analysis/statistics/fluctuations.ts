// The quantities that follow from moments: of the action, and of an ensemble's order parameter.
import { ENSEMBLES, type EnsembleName } from '../../mcmc/ensemble-list.js';
import { powerNames } from '../../observables/powers.js';
import type { Quantity } from './jackknife.js';

export type Fluctuations = Record<'action_variance' | 'specific_heat' | 'binder_cumulant', number>;
export const SUSCEPTIBILITY = 'susceptibility';

/** The highest moment in each, and the variance that shows how well that is known. */
const MOMENTS = new Map<string, [power: number, variance: string]>([
  ['action_variance', [2, 'action_variance']],
  ['specific_heat', [2, 'action_variance']],
  ['binder_cumulant', [4, 'action_variance']],
  [SUSCEPTIBILITY, [2, SUSCEPTIBILITY]],
]);

/** 0 for a mean. */
export const powerOf = (observable: string): number => MOMENTS.get(observable)?.[0] ?? 0;

/** `sums[k]` is Σ weight × (S − origin)^k, for k from 0 to 4. */
export function fluctuationsOf(sums: ArrayLike<number>, origin: number, beta: number): Fluctuations {
  const [m1, m2, m3, m4] = [1, 2, 3, 4].map((k) => sums[k] / sums[0]);
  // Below this, rounding would pass for a scatter.
  const variance = m2 - m1 ** 2 <= 1e-13 * origin ** 2 ? 0 : m2 - m1 ** 2;
  const second = m2 + origin * (2 * m1 + origin);
  const fourth = m4 + origin * (4 * m3 + origin * (6 * m2 + origin * (4 * m1 + origin)));
  return {
    action_variance: variance,
    specific_heat: beta ** 2 * variance,
    binder_cumulant: 1 - fourth / (3 * second ** 2),
  };
}

/** A moment rests on the tails, so it has only as many samples as would give normal rows the error of its variance. */
export function withMomentSamples(quantities: Map<string, Quantity>): Map<string, Quantity> {
  for (const [name, quantity] of quantities) {
    const variance = quantities.get(MOMENTS.get(name)?.[1] ?? '');
    if (!variance?.error) continue;
    const samples = 2 * (variance.mean! / variance.error) ** 2;
    quantities.set(name, { ...quantity, samples, kurtosis: variance.kurtosis });
  }
  return quantities;
}

export interface OrderParameter {
  binder: string;
  /** The columns of m, m² and m⁴. */
  powers: string[];
  /** From their means. */
  fluctuations(means: ArrayLike<number>): Record<string, number>;
}

export function orderParameterOf({
  ensemble,
  n,
}: {
  ensemble: EnsembleName;
  n: number;
}): OrderParameter | undefined {
  const name = ENSEMBLES[ensemble].orderParameter;
  if (name === undefined) return undefined;
  const binder = `${name}_binder`;
  return {
    binder,
    powers: powerNames(name),
    fluctuations: (means) => ({
      [SUSCEPTIBILITY]: n * Math.max(means[1] - means[0] ** 2, 0),
      [binder]: 1 - means[2] / (3 * means[1] ** 2),
    }),
  };
}

/** Those that an ensemble has. */
export function fluctuationNames(ensemble: EnsembleName): string[] {
  const ofOrder = orderParameterOf({ ensemble, n: 0 })?.fluctuations([]);
  return Object.keys({ ...fluctuationsOf([], 0, 0), ...ofOrder });
}
