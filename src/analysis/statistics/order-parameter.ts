// The susceptibility and the Binder cumulant of an ensemble's order parameter, from the means of its powers.
import { ENSEMBLES } from '../../mcmc/ensemble-list.js';
import { powerNames } from '../../observables/powers.js';
import type { StoredChain } from '../../storage/study.js';

export const SUSCEPTIBILITY = 'susceptibility';

export interface OrderParameter {
  name: string;
  binder: string;
  /** The columns of m, m² and m⁴. */
  powers: string[];
  /** By their names. */
  fluctuations(means: ArrayLike<number>): Record<string, number>;
}

export function orderParameterOf({
  ensemble,
  n,
}: Pick<StoredChain, 'ensemble' | 'n'>): OrderParameter | undefined {
  const name = ENSEMBLES[ensemble].orderParameter;
  if (name === undefined) return undefined;
  const binder = `${name}_binder`;
  return {
    name,
    binder,
    powers: powerNames(name),
    fluctuations: (means) => ({
      [SUSCEPTIBILITY]: n * Math.max(means[1] - means[0] ** 2, 0),
      [binder]: 1 - means[2] / (3 * means[1] ** 2),
    }),
  };
}
