// A walker at each β in one chain, with no exchanges: several walkers that are no ladder.
import { ESTIMATORS } from '../../../dist/analysis/estimators/list.js';
import { METHODS } from '../../../dist/mcmc/method-list.js';

METHODS.lockstep = {
  noun: 'row of walkers',
  columns: [{ name: 'ticks', type: 'int32' }],
  crosses: false,
  estimator: 'lockstep',
  scan: { sweeps: 3000 },
  plan: (betas) => [{ suffix: '-all', betas }],
  walkers: (betas) => betas.length,
  create: ({ betas }, ticks = 0) => ({
    betas,
    weights: betas.map((beta) => Float64Array.of(beta)),
    describe: (_, walker) => ({ beta: betas[walker], ticks }),
    afterSweep: () => void ticks++,
    save: () => ticks,
  }),
};

ESTIMATORS.lockstep = {
  ...ESTIMATORS.canonical,
  checks: [
    {
      code: 'few-ticks',
      meaning: 'a row of walkers has not ticked enough',
      statistic: 'its rows',
      least: 2500,
      remedy: { kind: 'longer', factor: 2 },
      reads: { system: ({ used }) => used.map(({ chain, rows }) => ({ statistic: rows, file: chain.file })) },
    },
  ],
};
