// The finite-size fit β_c = b/N + c/N², by weighted least squares.
import type { Dimension } from '../../causal-set/benincasa-dowker.js';
import { ENSEMBLES, type EnsembleName } from '../../mcmc/ensemble-list.js';
import type { EnsembleDefinition } from '../../mcmc/ensembles/ensemble.js';
import { groupBy, sumOf } from '../../support/lists.js';
import type { ScalingFit, SystemKey, Transition } from '../tables/results.js';

const MAXIMA = [
  ['action_variance', 'beta_c', 'error'],
  ['specific_heat', 'beta_c_specific_heat', 'beta_c_specific_heat_error'],
] as const;

export interface Subject {
  ensemble: string;
  dim: Dimension;
}

/** What the literature says of a study's transition, if it speaks of any of these sizes. */
export function publishedFitOf(
  { ensemble, dim }: Subject,
  rows: readonly SystemKey[],
): ReturnType<NonNullable<EnsembleDefinition['publishedFit']>> {
  const [{ epsilon, convention }] = rows;
  const fit =
    convention === 'custom'
      ? undefined
      : ENSEMBLES[ensemble as EnsembleName].publishedFit?.({ dim, epsilon, convention });
  return fit && rows.some(({ n }) => n >= fit.sizes[0] && n <= fit.sizes[1]) ? fit : undefined;
}

function fit(points: { n: number; beta: number; error: number }[]) {
  const weighted = (term: (n: number, beta: number) => number) =>
    sumOf(points.map(({ n, beta, error }) => term(n, beta) / error ** 2));
  const [s2, s3, s4] = [2, 3, 4].map((power) => weighted((n) => n ** -power));
  const [t1, t2] = [1, 2].map((power) => weighted((n, beta) => beta * n ** -power));
  const determinant = s2 * s4 - s3 ** 2;
  const b = (t1 * s4 - t2 * s3) / determinant;
  const c = (t2 * s2 - t1 * s3) / determinant;
  return {
    b,
    b_error: Math.sqrt(s4 / determinant),
    c,
    c_error: Math.sqrt(s2 / determinant),
    covariance: -s3 / determinant,
    chi_squared: points.length > 2 ? weighted((n, beta) => (beta - b / n - c / n ** 2) ** 2) : 0,
    degrees_of_freedom: points.length - 2,
  };
}

/** A fit for each ε, and each kind of maximum, that has converged transitions at two sizes or more. */
export function fitScaling(transitions: readonly Transition[], subject: Subject): ScalingFit[] {
  return groupBy(transitions, (row) => row.epsilon).flatMap((rows) =>
    MAXIMA.flatMap(([maximum, betaColumn, errorColumn]) => {
      const points = rows
        .filter((row) => row.converged && row[errorColumn])
        .map((row) => ({ n: row.n, beta: row[betaColumn]!, error: row[errorColumn]! }));
      const sizes = new Set(points.map(({ n }) => n)).size;
      if (sizes < 2) return [];
      const [{ epsilon, convention }] = rows;
      const published = publishedFitOf(subject, rows);
      return {
        epsilon,
        convention,
        maximum_of: maximum,
        sizes,
        ...fit(points),
        published_b: published?.b ?? null,
        published_b_error: published?.b_error ?? null,
        published_c: published?.c ?? null,
        published_c_error: published?.c_error ?? null,
      };
    }),
  );
}
