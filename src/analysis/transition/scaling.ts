// The finite-size fits β_c = b/N + c/N² and β_c = (a ln N + b)/N, by weighted least squares.
import { maxBy, minBy } from 'es-toolkit/array';
import { sumBy } from 'es-toolkit/math';
import { ENSEMBLES, type EnsembleName } from '../../mcmc/ensemble-list.js';
import type { PublishedFit } from '../../mcmc/ensembles/ensemble.js';
import { MAX_CHAIN_ELEMENTS } from '../../mcmc/model.js';
import { parameterText, parametersOf } from '../../mcmc/parameters.js';
import { groupBy } from '../../support/lists.js';
import type { Analysis, ScalingFit, SystemKey, Transition } from '../tables/results.js';

const MAXIMA = [
  ['action_variance', 'beta_c', 'error'],
  ['specific_heat', 'beta_c_specific_heat', 'beta_c_specific_heat_error'],
] as const;
/** One-sided, in standard deviations: a form that holds is rejected about once in a thousand fits. */
const REJECTION = 3.1;

type Studied = Pick<Analysis, 'ensemble' | 'dim'>;

/** What the literature says of a study's transition, if it speaks of any of these sizes. */
export function publishedFitOf(
  { ensemble, dim }: Studied,
  rows: readonly SystemKey[],
): PublishedFit | undefined {
  const [{ epsilon, convention }] = rows;
  const fit =
    convention !== 'custom' &&
    ENSEMBLES[ensemble as EnsembleName].publishedFit?.({ dim, epsilon, convention });
  return fit && rows.some(({ n }) => n >= fit.sizes[0] && n <= fit.sizes[1]) ? fit : undefined;
}

/** The straight line N β_c = intercept + slope × x(N). */
function line(points: readonly Record<'n' | 'beta' | 'error', number>[], x: (n: number) => number) {
  const weighted = (term: (x: number, y: number) => number) =>
    sumBy(points, ({ n, beta, error }) => term(x(n), n * beta) / (n * error) ** 2);
  const [total, freedom] = [weighted(() => 1), points.length - 2];
  const [meanX, meanY] = [weighted((x) => x) / total, weighted((_, y) => y) / total];
  const spread = weighted((x) => (x - meanX) ** 2);
  const slope = weighted((x, y) => (x - meanX) * (y - meanY)) / spread;
  const intercept = meanY - slope * meanX;
  const chiSquared = freedom > 0 ? weighted((x, y) => (y - intercept - slope * x) ** 2) : 0;
  // By Wilson and Hilferty, the cube root of χ² is nearly normal.
  const variance = 2 / (9 * freedom);
  const misfits = Math.cbrt(chiSquared / freedom) > 1 - variance + REJECTION * Math.sqrt(variance);
  // A form that changes its sign within the sizes that can be sampled cannot hold.
  const holds = (intercept + slope * x(MAX_CHAIN_ELEMENTS)) * meanY > 0;
  return {
    intercept,
    slope,
    interceptError: Math.sqrt(1 / total + meanX ** 2 / spread),
    slopeError: Math.sqrt(1 / spread),
    covariance: -meanX / spread,
    chiSquared,
    holds,
    rejected: misfits || !holds,
  };
}

/** A fit for each set of parameters, and each kind of maximum, that has converged transitions at two sizes or more. */
export function fitScaling(transitions: readonly Transition[], studied: Studied): ScalingFit[] {
  return groupBy(transitions, (row) => parameterText(row)).flatMap((rows) =>
    MAXIMA.flatMap(([maximum, betaColumn, errorColumn]) => {
      const converged = rows.filter((row) => row.converged && row[errorColumn]);
      // Two systems of one size and method may hold the same chains, logged with another `thin`.
      const points = groupBy(converged, ({ n, method }) => `${n} ${method}`)
        .map((same) => minBy(same, (row) => row[errorColumn]!)!)
        .map((row) => ({ n: row.n, beta: row[betaColumn]!, error: row[errorColumn]!, kind: row.kind }));
      const sizes = new Set(points.map(({ n }) => n)).size;
      const [power, log] = [line(points, (n) => 1 / n), line(points, Math.log)];
      if (sizes < 2 || !(power.holds || log.holds)) return [];
      const { b = null, b_error = null, c = null, c_error = null } = publishedFitOf(studied, rows) ?? {};
      return {
        ...{ ...parametersOf(rows[0]), convention: rows[0].convention, maximum_of: maximum, sizes },
        ...{ kind: maxBy(points, ({ n }) => n)!.kind, degrees_of_freedom: points.length - 2 },
        ...{ b: power.intercept, b_error: power.interceptError, c: power.slope, c_error: power.slopeError },
        ...{ covariance: power.covariance, chi_squared: power.chiSquared, rejected: power.rejected },
        log_a: log.slope,
        log_a_error: log.slopeError,
        log_b: log.intercept,
        log_b_error: log.interceptError,
        ...{ log_covariance: log.covariance, log_chi_squared: log.chiSquared, log_rejected: log.rejected },
        ...{ published_b: b, published_b_error: b_error, published_c: c, published_c_error: c_error },
      };
    }),
  );
}
