// One walker with the weight exp(−βS).
import type { MethodDefinition } from '../method.js';

export const independent: MethodDefinition = {
  noun: 'chain',
  columns: [],
  crosses: false,
  scan: { sweeps: 40_000 },
  trial: () => ({ chains: 2, sweeps: 1000 }),
  plan: (betas) => betas.map((beta) => ({ suffix: `-beta${beta}`, betas: [beta] })),
  walkers: () => 1,
  create: ({ betas }) => ({
    weights: [Float64Array.of(betas[0])],
    betas,
    describe: () => ({ beta: betas[0] }),
    afterSweep() {},
    save: () => null,
  }),
};
