// Ladders of replicas. Exchanges only pass states around: new ones come from the rung nearest to β = 0.
import { uniqBy } from 'es-toolkit/array';
import { clamp } from 'es-toolkit/math';
import type { Landmark } from '../../mcmc/methods/method.js';
import { ascendingSet, finiteOrNull } from '../../support/lists.js';
import { favouredAt } from '../chains/known.js';
import { TripCounter } from '../chains/round-trips.js';
import { measuredRows } from '../chains/rows.js';
import { probeBeside } from '../chains/starts.js';
import { multiHistogram } from '../reweighting/multi-histogram.js';
import { Series } from '../statistics/series.js';
import type { Estimator } from './estimator.js';

const LANDMARK_SWEEPS = 128;

export const ladder: Estimator = {
  reweight: multiHistogram,
  standsAlone: ({ betas }, beta) => betas.every((other) => Math.abs(other) >= Math.abs(beta)),

  /** From probes: a hot one nearest to β = 0, and the favoured start at each far end. */
  async landmarks(surveys, known, probing) {
    const landmarks: Landmark[] = [];
    for (const { chain } of uniqBy(surveys, ({ chain: { betas } }) => `${betas[0]} ${betas.at(-1)}`)) {
      const [from, to] = [chain.betas[0], chain.betas.at(-1)!];
      for (const beta of favouredAt(known, 0) ? ascendingSet([clamp(0, from, to), from, to]) : []) {
        const start = beta === clamp(0, from, to) ? 'random' : favouredAt(known, beta)!.name;
        const window = await probeBeside(
          chain,
          { beta, start },
          (at) => at.sweeps >= LANDMARK_SWEEPS,
          probing,
        );
        if (window) landmarks.push({ beta, action: window.means.action });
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
