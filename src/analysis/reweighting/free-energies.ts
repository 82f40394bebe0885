// The multi-histogram equations (Ferrenberg and Swendsen, PRL 63, 1195), as a convex minimum found by Newton's
// method: plain iteration takes thousands of steps across a first-order transition.

import { CholeskyDecomposition, Matrix } from 'ml-matrix';

const MAX_ITERATIONS = 200;
const TOLERANCE = 1e-8;
/** Keeps the Hessian definite: a common shift of the free energies changes nothing, nor does any across a gap. */
const RIDGE = 1e-9;
const MAX_STEP = 8;
const LOG_NEGLIGIBLE = -25;

export interface Pooled {
  /** For each bin, the log weight of its action in each sampled distribution. */
  logWeights: readonly Float64Array[];
  /** Rows in each bin. */
  rows: Float64Array;
  /** Rows from each distribution. */
  draws: Float64Array;
}

export interface Solution {
  /** −ln Z of each distribution, up to a common constant. */
  freeEnergies: Float64Array;
  /** For each bin, ln Σ_k draws[k] weight_k / Z_k: the density of states is rows / exp(this). */
  logMixture: Float64Array;
}

function evaluate({ logWeights, rows, draws }: Pooled, freeEnergies: Float64Array) {
  const size = draws.length;
  const offsets = freeEnergies.map((value, k) => value + Math.log(draws[k]));
  const logMixture = new Float64Array(rows.length).fill(Infinity);
  const gradient = draws.map((count) => -count);
  const hessian = Array.from(draws, () => new Float64Array(size));
  const shares = new Float64Array(size);
  const present = new Int32Array(size);
  let objective = -draws.reduce((sum, count, k) => sum + count * freeEnergies[k], 0);
  for (let bin = 0; bin < rows.length; bin++) {
    if (rows[bin] === 0) continue;
    const logs = logWeights[bin];
    let largest = -Infinity;
    for (let k = 0; k < size; k++) if (offsets[k] + logs[k] > largest) largest = offsets[k] + logs[k];
    let [count, total] = [0, 0];
    for (let k = 0; k < size; k++) {
      const exponent = offsets[k] + logs[k] - largest;
      if (!(exponent > LOG_NEGLIGIBLE)) continue;
      total += shares[count] = Math.exp(exponent);
      present[count++] = k;
    }
    logMixture[bin] = largest + Math.log(total);
    objective += rows[bin] * logMixture[bin];
    for (let i = 0; i < count; i++) {
      shares[i] /= total;
      const expected = rows[bin] * shares[i];
      const line = hessian[present[i]];
      gradient[present[i]] += expected;
      line[present[i]] += expected * (1 - shares[i]);
      for (let j = 0; j < i; j++) hessian[present[j]][present[i]] = line[present[j]] -= expected * shares[j];
    }
  }
  for (let k = 0; k < size; k++) hessian[k][k] += RIDGE * (draws[k] + 1);
  return { freeEnergies, logMixture, objective, gradient, hessian };
}

export function solveFreeEnergies(pooled: Pooled, guess: Float64Array): Solution {
  let at = evaluate(pooled, guess);
  const rounding =
    1e-12 *
    pooled.rows.reduce((sum, rows, bin) => sum + (rows && rows * (1 + Math.abs(at.logMixture[bin]))), 0);
  for (let iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
    if (at.gradient.every((slope, k) => Math.abs(slope) <= TOLERANCE * pooled.draws[k])) break;
    const { freeEnergies, objective } = at;
    const step = new CholeskyDecomposition(new Matrix(at.hessian))
      .solve(Matrix.columnVector(at.gradient))
      .to1DArray();
    let scale = Math.min(1, MAX_STEP / Math.max(...step.map(Math.abs)));
    do {
      const moved = freeEnergies.map((value, k) => value - scale * step[k]);
      at = evaluate(pooled, moved);
      scale /= 4;
    } while (at.objective > objective + rounding);
  }
  return { freeEnergies: at.freeEnergies, logMixture: at.logMixture };
}
