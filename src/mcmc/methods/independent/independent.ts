// One walker with the weight exp(−βS). Its tuning, if it has any, drives β.
import { betaAt, type Drive } from '../../drive.js';
import type { Method, MethodDefinition, MethodSetting } from '../method.js';

function create({ betas: [beta], tuning, warmup }: MethodSetting, saved: unknown): Method {
  let drive = tuning as Drive | undefined;
  const weight = Float64Array.of(
    drive ? ((saved as number | undefined) ?? betaAt(drive, beta, 1 - warmup)) : beta,
  );
  return {
    weights: [weight],
    betas: [beta],
    describe: () => ({ beta: weight[0] }),
    afterSweep(_, sweep) {
      if (drive) weight[0] = betaAt(drive, beta, sweep + 1 - warmup);
    },
    setBeta(value) {
      [weight[0], drive] = [value, undefined];
    },
    save: () => (drive ? weight[0] : null),
  };
}

export const independent: MethodDefinition = {
  noun: 'chain',
  columns: [],
  crosses: false,
  scan: { sweeps: 40_000 },
  trial: () => ({ chains: 2, sweeps: 1000 }),
  plan: (betas) => betas.map((beta) => ({ suffix: `-beta${beta}`, betas: [beta] })),
  walkers: () => 1,
  drive: (tuning) => tuning,
  create,
};
