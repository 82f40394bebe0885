// A walker at each β in one chain, with no exchanges: several walkers that are no ladder.
import { METHODS } from '../../../dist/mcmc/method-list.js';

METHODS.lockstep = {
  noun: 'row of walkers',
  columns: [{ name: 'ticks', type: 'int32' }],
  crosses: false,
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
