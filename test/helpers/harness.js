// The one statistical harness: does a chain's mean agree with a known value, within its own standard error?
import { toArray, lastValueFrom, filter, take } from 'rxjs';
import * as assert from 'uvu/assert';
import { MarkovChain } from '../../dist/index.js';

const BATCHES = 40;
/** Student's t with 39 degrees of freedom exceeds this once in about 17,000 comparisons. */
export const SIGMAS = 4.5;

export const meanOf = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;

/** By batch means, which owes nothing to the product's own error analysis. */
export function estimate(values) {
  const size = Math.floor(values.length / BATCHES);
  const means = Array.from({ length: BATCHES }, (_, k) => meanOf(values.slice(k * size, (k + 1) * size)));
  const mean = meanOf(means);
  return { mean, error: Math.sqrt(meanOf(means.map((value) => (value - mean) ** 2)) / (BATCHES - 1)) };
}

export const collect = (stream) => lastValueFrom(stream.pipe(toArray()));

/** The rows after the warm-up. */
export function sample(options) {
  const chain = new MarkovChain({ warmup: 200, seed: 'harness', ...options });
  return collect(chain.samples().pipe(filter((row) => !row.warmup)));
}

/** `expected` maps a column, or `action_variance`, to a value or to [value, its own error]. */
export function disagreements(rows, expected) {
  const action = meanOf(rows.map((row) => row.action));
  return Object.entries(expected).flatMap(([name, known]) => {
    const [value, knownError = 0] = [known].flat();
    const measure = name === 'action_variance' ? (row) => (row.action - action) ** 2 : (row) => row[name];
    const { mean, error } = estimate(rows.map(measure));
    const agrees = Math.abs(mean - value) <= SIGMAS * Math.hypot(error, knownError) + 1e-12;
    return agrees ? [] : [`${name}: ${mean} ± ${error}, expected ${value}`];
  });
}

export function assertAgrees(rows, expected) {
  assert.equal(disagreements(rows, expected), []);
}

/** Every kernel and size of block must give the chain of the per-proposal stream, and its action a recount's. */
export async function assertOneChain(model, kernels) {
  const options = { warmup: 0, sweeps: 3, stepsPerSweep: 3 * model.n + 1, seed: 'one', ...model };
  const stepwise = new MarkovChain(options);
  const proposals = await collect(stepwise.proposals().pipe(take(options.sweeps * options.stepsPerSweep)));
  const recount = new MarkovChain({ ...options, start: stepwise.state }).action;
  for (const [k, kernel] of kernels.entries()) {
    const chain = new MarkovChain({ ...options, kernel });
    await collect(chain.samples({ blockSize: 7 + 100 * k }));
    assert.equal([chain.state, chain.action], [stepwise.state, recount]);
  }
  return proposals;
}
