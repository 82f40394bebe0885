// One walker with the weight exp(−βS).
import type { MethodDefinition } from '../method.js';

export const canonical: MethodDefinition = {
  columns: [],
  create: ({ betas }) => ({
    weights: [Float64Array.of(betas[0])],
    betas,
    describe: () => ({ beta: betas[0] }),
    afterSweep() {},
    save: () => null,
  }),
};
