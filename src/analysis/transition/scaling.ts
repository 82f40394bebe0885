// The finite-size fits β_c = b/N + c/N² and β_c = (a ln N + b)/N, by weighted least squares.
import { maxBy, minBy } from 'es-toolkit/array';
import type { Dimension } from '../../causal-set/benincasa-dowker.js';
import { ENSEMBLES, type EnsembleName } from '../../mcmc/ensemble-list.js';
import type { EnsembleDefinition } from '../../mcmc/ensembles/ensemble.js';
import { MAX_CHAIN_ELEMENTS } from '../../mcmc/model.js';
import { parameterText, parametersOf } from '../../mcmc/parameters.js';
import { groupBy, sumOf } from '../../support/lists.js';
import type { Analysis, ScalingFit, SystemKey, Transition } from '../tables/results.js';

const MAXIMA = [
  ['action_variance', 'beta_c', 'error'],
  ['specific_heat', 'beta_c_specific_heat', 'beta_c_specific_heat_error'],
] as const;

type Studied = Pick<Analysis, 'ensemble' | 'dim'>;

/** What the literature says of a study's transition, if it speaks of any of these sizes. */
export function publishedFitOf(
  { ensemble, dim }: Studied,
  rows: readonly SystemKey[],
): ReturnType<NonNullable<EnsembleDefinition['publishedFit']>> {
  const [{ epsilon, convention }] = rows;
  const fit =
    convention === 'custom'
      ? undefined
      : ENSEMBLES[ensemble as EnsembleName].publishedFit?.({ dim, epsilon, convention });
  return fit && rows.some(({ n }) => n >= fit.sizes[0] && n <= fit.sizes[1]) ? fit : undefined;
}

interface Size {
  n: number;
  beta: number;
  error: number;
}

/** One-sided, in standard deviations: a form that holds is rejected about once in a thousand fits. */
const REJECTION = 3.1;

/** By Wilson and Hilferty, the cube root of χ² is nearly normal. */
function isRejected(chiSquared: number, freedom: number): boolean {
  const variance = 2 / (9 * freedom);
  return freedom > 0 && Math.cbrt(chiSquared / freedom) > 1 - variance + REJECTION * Math.sqrt(variance);
}

/** The straight line N β_c = intercept + slope × x(N). */
function line(points: readonly Size[], x: (n: number) => number) {
  const weighted = (term: (x: number, y: number) => number) =>
    sumOf(points.map(({ n, beta, error }) => term(x(n), n * beta) / (n * error) ** 2));
  const total = weighted(() => 1);
  const [meanX, meanY] = [weighted((x) => x) / total, weighted((_, y) => y) / total];
  const spread = weighted((x) => (x - meanX) ** 2);
  const slope = weighted((x, y) => (x - meanX) * (y - meanY)) / spread;
  const intercept = meanY - slope * meanX;
  const chiSquared = points.length > 2 ? weighted((x, y) => (y - intercept - slope * x) ** 2) : 0;
  // A form that changes its sign within the sizes that can be sampled cannot hold.
  const holds = (intercept + slope * x(MAX_CHAIN_ELEMENTS)) * meanY > 0;
  return {
    ...{ intercept, interceptError: Math.sqrt(1 / total + meanX ** 2 / spread) },
    ...{ slope, slopeError: Math.sqrt(1 / spread), covariance: -meanX / spread },
    ...{ chiSquared, holds, rejected: !holds || isRejected(chiSquared, points.length - 2) },
  };
}

function fits(points: readonly Size[]) {
  const [power, log] = [line(points, (n) => 1 / n), line(points, Math.log)];
  if (!power.holds && !log.holds) return undefined;
  return {
    b: power.intercept,
    b_error: power.interceptError,
    c: power.slope,
    c_error: power.slopeError,
    covariance: power.covariance,
    chi_squared: power.chiSquared,
    degrees_of_freedom: points.length - 2,
    rejected: power.rejected,
    log_a: log.slope,
    log_a_error: log.slopeError,
    log_b: log.intercept,
    log_b_error: log.interceptError,
    log_covariance: log.covariance,
    log_chi_squared: log.chiSquared,
    log_rejected: log.rejected,
  };
}

/** The action of a bilayer goes as ε^(1 + 2/d) N², so this is what depends mainly on εN. */
export const collapsed = ({ n, epsilon }: SystemKey, dim: Dimension, beta: number): number =>
  epsilon ** (1 + 2 / dim) * n * beta;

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
      const fitted = sizes > 1 && fits(points);
      if (!fitted) return [];
      const [{ convention }] = rows;
      const published = publishedFitOf(studied, rows);
      return {
        ...parametersOf(rows[0]),
        convention,
        maximum_of: maximum,
        sizes,
        kind: maxBy(points, ({ n }) => n)!.kind,
        ...fitted,
        published_b: published?.b ?? null,
        published_b_error: published?.b_error ?? null,
        published_c: published?.c ?? null,
        published_c_error: published?.c_error ?? null,
      };
    }),
  );
}
