// Multicanonical sampling (Berg and Neuhaus, hep-lat/9202004): a weight under which the walker visits every action
// between the phases, and so crosses the barrier.
import { ascendingSet } from '../../../support/lists.js';
import type { MethodDefinition } from '../method.js';
import { Format1Learner, type Format1Learning } from './format-1-learner.js';
import { Learner, MIN_WARMUP, bestSounding, type Learning } from './learner.js';
import { logWeightOf } from './log-weight.js';
import type { Sounding } from './weight-shape.js';

/** The most of the sweeps that a weight which is not yet good may take for more learning. */
const SPARE_PART = 1 / 2;

export const multicanonical: MethodDefinition = {
  noun: 'walker',
  columns: [{ name: 'log_weight', type: 'float64' }],
  crosses: true,
  weight: 'learned',
  estimator: 'walker',
  scan: { sweeps: 800_000, minWarmup: MIN_WARMUP, start: 'layers' },
  // A round trip of 2D orders takes about N² / 30 sweeps.
  trial: (n) => ({ chains: 2, sweeps: Math.max(2400, Math.ceil(0.6 * n * n)) }),
  tuning: ({ warmup, sweeps }) => ({ maxWarmup: warmup + Math.floor(SPARE_PART * sweeps) }),
  plan: (betas) => [{ suffix: '', betas: [betas[0], betas[betas.length - 1]] }],
  walkers: () => 1,
  logWeight: (saved) => logWeightOf((saved as Learning).weight),
  landmarks(saved, betas) {
    const { pilots: soundings } = saved as Learning | Format1Learning;
    if (!('frozen' in (saved as object))) {
      return (soundings as Format1Learning['pilots']).map(({ mean }, k) => ({
        beta: betas[1 - k],
        action: mean,
      }));
    }
    return ascendingSet((soundings as Sounding[]).map(({ beta }) => beta)).map((beta) =>
      bestSounding(soundings as Sounding[], beta),
    );
  },
  create: (setting, saved) =>
    setting.tuning
      ? new Learner(setting, setting.tuning.maxWarmup as number, saved as Learning | undefined)
      : new Format1Learner(setting, saved as Format1Learning | undefined),
};
