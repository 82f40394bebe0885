// Ladders of replicas. Exchanges only pass states around: new ones come from the rung nearest to β = 0.
import { minIndex } from 'd3-array';
import { uniqBy } from 'es-toolkit/array';
import { clamp } from 'es-toolkit/math';
import type { Landmark } from '../../mcmc/methods/method.js';
import { ascendingSet, finiteOrNull } from '../../support/lists.js';
import { favouredAt } from '../chains/known.js';
import { TripCounter } from '../chains/round-trips.js';
import { measuredRows } from '../chains/rows.js';
import { probeBeside } from '../chains/starts.js';
import type { Survey } from '../chains/survey.js';
import { longer, type Check } from '../checks/check.js';
import { MIN_SAMPLES } from '../checks/samples.js';
import { multiHistogram } from '../reweighting/multi-histogram.js';
import { Reweighted, type Densities } from '../reweighting/reweighted.js';
import { Series } from '../statistics/series.js';
import type { Estimator } from './estimator.js';

const LANDMARK_SWEEPS = 128;

/** For each rung, the effective number of separate visits that replicas pay it from the rung nearest to β = 0. */
async function visitsOf({ chain, cut, rungs, rows: all }: Survey, signal?: AbortSignal): Promise<number[]> {
  const home = minIndex(rungs, ({ beta }) => Math.abs(beta));
  const squares = rungs.map(() => 0);
  /** For each replica, its rows on each rung in its present visit. */
  const stays = rungs.map(() => new Float64Array(rungs.length));
  for await (const { rung, replica } of measuredRows(chain, cut, signal)) {
    for (let row = 0; row < rung.length; row++) {
      if (rung[row] === home) stays[replica[row]].fill(0);
      squares[rung[row]] += 2 * stays[replica[row]][rung[row]]++ + 1;
    }
  }
  return squares.map((sum) => all ** 2 / sum);
}

type Visited = Densities & { visits: Map<number, number> };

const fewVisits: Check = {
  code: 'few-visits',
  meaning:
    'too few replicas came to this rung from the hot end. Exchanges make it look fast, yet it holds the same few states',
  statistic: 'the effective number of their visits',
  least: MIN_SAMPLES,
  remedy: longer(8),
  reads: {
    number: ({ at: { point, part } }) =>
      point &&
      part && { statistic: (part.of as Visited).visits.get(point.beta) ?? Infinity, observable: undefined },
  },
};

export const ladder: Estimator = {
  checks: [fewVisits],
  async reweight(surveys, signal) {
    const visits = new Map<number, number>();
    for (const survey of surveys) {
      const own = await visitsOf(survey, signal);
      survey.rungs.forEach(({ beta }, rung) => visits.set(beta, (visits.get(beta) ?? 0) + own[rung]));
    }
    const parts = await multiHistogram(surveys, signal);
    return parts.map(({ of }) => new Reweighted({ ...of, visits } as Visited));
  },
  standsAlone: ({ betas }, beta) => betas.every((other) => Math.abs(other) >= Math.abs(beta)),

  /** From probes: a hot one nearest to β = 0, and the favoured start at each far end. */
  async landmarks(surveys, known, probing) {
    const landmarks: Landmark[] = [];
    for (const { chain } of uniqBy(surveys, ({ chain: { betas } }) => `${betas[0]} ${betas.at(-1)}`)) {
      const [from, to] = [chain.betas[0], chain.betas.at(-1)!];
      for (const beta of favouredAt(known, 0) ? ascendingSet([clamp(0, from, to), from, to]) : []) {
        const start = beta === clamp(0, from, to) ? 'random' : favouredAt(known, beta)!.name;
        const windows = await probeBeside(
          chain,
          { beta, start },
          (at) => at.sweeps >= LANDMARK_SWEEPS,
          probing,
        );
        if (windows) landmarks.push({ beta, action: windows.at(-1)!.means.action });
      }
    }
    return landmarks;
  },

  async describe({ chain, cut, rungs }, signal) {
    const [counter, exchanges] = [new TripCounter(0, rungs.length - 1), rungs.map(() => new Series(64))];
    for await (const rows of measuredRows(chain, cut, signal)) {
      counter.add(rows.replica, rows.rung);
      const accepted = rows.column('exchange_acceptance');
      rows.rung.forEach((rung, row) => exchanges[rung].push(accepted[row]));
    }
    counter.endChain();
    const least = Math.min(...exchanges.map(({ mean }) => mean).filter(Number.isFinite));
    return { ladder_trips: counter.trips, exchange_acceptance: finiteOrNull(least) };
  },
};
