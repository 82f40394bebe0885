// Chains of one random stream may be the same chain, or fall into step, whatever else they were asked for.
import { walkersOf } from '../../mcmc/chain-spec.js';
import type { StoredChain } from '../../storage/study.js';
import { correlationOf, groupBy } from '../../support/lists.js';
import { Series } from '../statistics/series.js';
import { allRows } from './rows.js';
import { SIGNIFICANCE } from './starts.js';
import type { Survey } from './survey.js';

const BLOCKS = 2048;

const sweepsOf = ({ chain }: Survey) => chain.origin!.sweeps;

/** The changes of the first walker's action from block to block, in the second half of the sweeps that all twins have. */
async function stepsOf(
  chain: StoredChain,
  twins: readonly Survey[],
  signal?: AbortSignal,
): Promise<number[]> {
  const [series, walkers] = [new Series(BLOCKS), walkersOf(chain)];
  const last = Math.min(...twins.map(sweepsOf));
  const every = [...new Set(twins.map((twin) => twin.chain.thin))].reduce((product, thin) => product * thin);
  for await (const { action, first } of allRows(chain, signal)) {
    for (let row = 0; row < action.length; row++) {
      const sweep = ((first + row) / walkers + 1) * chain.thin;
      if ((first + row) % walkers === 0 && sweep <= last && sweep % every === 0) series.push(action[row]);
    }
  }
  const means = series.blockMeans.slice(series.blockMeans.length >> 1);
  return means.slice(1).map((mean, k) => mean - means[k]);
}

/** The changes of independent rows are correlated with their neighbours, which widens the noise. */
const areInStep = (a: number[], b: number[]) =>
  correlationOf(a, b) > Math.min(SIGNIFICANCE * Math.sqrt(1.5 / a.length), 0.9);

/** The chains that only repeat a longer one. */
export async function repeatsAmong(surveys: readonly Survey[], signal?: AbortSignal): Promise<Set<Survey>> {
  const repeats = new Set<Survey>();
  const streamOf = (survey: Survey) => {
    const { spec } = survey.chain.origin ?? {};
    return spec ? JSON.stringify([spec.model.seed, spec.stream, spec.index]) : survey;
  };
  for (const twins of groupBy(surveys, streamOf).filter(({ length }) => length > 1)) {
    const kept: number[][] = [];
    for (const twin of twins.sort((a, b) => sweepsOf(b) - sweepsOf(a))) {
      const steps = await stepsOf(twin.chain, twins, signal);
      if (kept.some((others) => areInStep(others, steps))) repeats.add(twin);
      else kept.push(steps);
    }
  }
  return repeats;
}
