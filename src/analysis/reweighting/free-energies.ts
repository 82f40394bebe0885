// The multi-histogram equations (Ferrenberg and Swendsen, PRL 63, 1195), as a convex minimum found by Newton's
// method: plain iteration takes thousands of steps across a first-order transition.
import { clamp } from 'es-toolkit/math';
import { solverOf } from '../../support/linear-equations.js';
import { productOf } from '../../support/lists.js';

const MAX_ITERATIONS = 200;
export const TOLERANCE = 1e-8;
/** Keeps the Hessian definite: a common shift of the free energies changes nothing, nor does any across a gap. */
const RIDGE = 1e-9;
const MAX_STEP = 8;
const LOG_NEGLIGIBLE = -25;

/** The rows in each bin, and the rows from each source. */
interface Counts {
  rows: Float64Array;
  draws: Float64Array;
}

export interface Solution {
  /** For each bin, ln Σ_k draws[k] weight_k / Z_k: the density of states is rows / exp(this). */
  logMixture: Float64Array;
  /** For each bin, the part of its rows that each source is expected to give. */
  shares: Float64Array[];
  /** The most by which a source's expected rows miss its real ones, as a part of them. */
  residual: number;
  /** The mixture for slightly fewer rows. One Newton step is exact to the order that a jackknife needs. */
  mixtureFor(counts: Counts): Float64Array;
}

/** `logWeights` has, for each bin, the log weight of its action in each source. `guess` has each −ln Z. */
export function solveFreeEnergies(
  logWeights: readonly Float64Array[],
  { rows, draws }: Counts,
  guess: Float64Array,
): Solution {
  const logMixture = new Float64Array(rows.length);
  const shares = logWeights.map(({ length }) => new Float64Array(length));
  /** Sets the mixture and the shares, and gives the objective. */
  const moveTo = (freeEnergies: Float64Array) => {
    const offsets = freeEnergies.map((value, k) => value + Math.log(draws[k]));
    let objective = -draws.reduce((sum, count, k) => sum + count * freeEnergies[k], 0);
    shares.forEach((own, bin) => {
      let [largest, total] = [-Infinity, 0];
      for (let k = 0; k < own.length; k++)
        largest = Math.max(largest, (own[k] = offsets[k] + logWeights[bin][k]));
      for (let k = 0; k < own.length; k++)
        total += own[k] = own[k] - largest > LOG_NEGLIGIBLE ? Math.exp(own[k] - largest) : 0;
      for (let k = 0; k < own.length; k++) own[k] /= total;
      objective += rows[bin] * (logMixture[bin] = largest + Math.log(total));
    });
    return objective;
  };
  /** Of each bin's mixture, if each source's term grows by its factor. */
  const growthBy = (factors: Float64Array) => logMixture.map((_, bin) => productOf(shares[bin], factors));
  const gradientFor = (counts: Counts) => {
    const factors = counts.draws.map((count, k) => count / draws[k]);
    const gradient = counts.draws.map((count) => -count);
    growthBy(factors).forEach((growth, bin) => {
      const [own, scale] = [shares[bin], counts.rows[bin] && counts.rows[bin] / growth];
      for (let k = 0; k < own.length; k++) gradient[k] += scale * own[k] * factors[k];
    });
    return gradient;
  };
  const newtonSolver = () => {
    const hessian = Array.from(draws, (count, k) => draws.map((_, l) => (k === l ? RIDGE * count : 0)));
    shares.forEach((own, bin) =>
      own.forEach((share, k) => {
        const [line, expected] = [hessian[k], rows[bin] * share];
        line[k] += expected;
        if (share > 0) for (let l = 0; l < own.length; l++) line[l] -= expected * own[l];
      }),
    );
    return solverOf(hessian);
  };

  let [freeEnergies, objective] = [guess, moveTo(guess)];
  const rounding = 1e-12 * rows.reduce((sum, count, bin) => sum + count * (1 + Math.abs(logMixture[bin])), 0);
  for (let iteration = 0; ; iteration++) {
    const [gradient, solve] = [gradientFor({ rows, draws }), newtonSolver()];
    const residual = Math.max(...gradient.map((slope, k) => Math.abs(slope) / draws[k]));
    const mixtureFor = (counts: Counts) => {
      const step = solve(gradientFor(counts)).map((change) => clamp(change, -MAX_STEP, MAX_STEP));
      const growth = growthBy(counts.draws.map((count, k) => (count / draws[k]) * Math.exp(-step[k])));
      return logMixture.map((log, bin) => log + Math.log(growth[bin]));
    };
    if (!(residual > TOLERANCE) || iteration === MAX_ITERATIONS)
      return { logMixture, shares, residual, mixtureFor };
    const [from, before, step] = [freeEnergies, objective, solve(gradient)];
    let scale = Math.min(1, MAX_STEP / Math.max(...step.map(Math.abs)));
    do {
      objective = moveTo((freeEnergies = from.map((value, k) => value - scale * step[k])));
      scale /= 4;
    } while (objective > before + rounding);
  }
}
