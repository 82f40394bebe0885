// The smeared d'Alembertian: Bφ(x) = A (ερ)^(2/d) [−φ(x) + B ε Σ_(y≺x) f_d(m, ε) φ(y)], which tends to □φ − Rφ/2.
import { benincasaDowker, type Dimension } from '../../causal-set/benincasa-dowker.js';
import type { CausalSet } from '../../causal-set/causal-set.js';
import { askAsJob, pastSums } from '../../causal-set/queries.js';
import type { WorkOptions } from '../../native/work.js';

/** Where (1 − ε)^m is e to the minus this, f_d is under 10⁻²⁰, and its terms vanish in the rounding of the others. */
const DECAY = 65;
/** The local operator's last layer, in four dimensions. */
const LOCAL_SIZES = 4;

/** At each element, with the signature (− + …). */
export async function dalembertian(
  set: CausalSet,
  field: Float64Array,
  { dim, epsilon, density }: { dim: Dimension; epsilon: number; density: number },
  work: WorkOptions,
): Promise<Float64Array> {
  const sizes = Math.min(LOCAL_SIZES + Math.ceil(-DECAY / Math.log1p(-epsilon)), set.n);
  // An element's share of the action is −ρ^(−2/d) B1.
  const { constant, weights } = benincasaDowker(1, { dim, epsilon }, sizes);
  const sums = await askAsJob(set, pastSums(field, weights), work);
  return sums.map((sum, x) => -(density ** (2 / dim)) * (constant * field[x] + sum));
}
