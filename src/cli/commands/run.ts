import type { RunOptions } from '../../studies/run.js';
import { controlFlags, modelFlags } from '../chain-flags.js';
import type { Command } from './command.js';

export const run: Command = {
  name: 'run',
  summary: 'sample causal sets with the weight exp(-beta S), and log the chain as Arrow',
  flags: [
    { usage: '--beta <number>', type: 'number', help: 'the inverse temperature (required)' },
    { usage: '--n <count>', type: 'number', help: 'elements, from 2 to 8192 (default 50)' },
    {
      usage: '--epsilon <number>',
      type: 'number',
      help: 'smearing, above 0; 1 is the local action (default 0.12)',
    },
    { usage: '--warmup <sweeps>', type: 'number', help: 'sweeps left out of the means (default 1000)' },
    { usage: '--sweeps <sweeps>', type: 'number', help: 'sweeps after the warm-up (default 10000)' },
    { usage: '--thin <sweeps>', type: 'number', help: 'sweeps from one row to the next (default 1)' },
    { usage: '--chains <count>', type: 'number', help: 'independent chains, run on all cores (default 1)' },
    ...modelFlags,
    ...controlFlags,
  ],
  examples: [
    'mcmc run --beta 0.1',
    'mcmc run --beta 0.1 --convention surya --chains 4 --seed paper --out runs/surya',
    'mcmc run --beta 2 --n 200 --start layers --record abundances,state --max-time 12h',
    'mcmc run --config runs/surya-2012.json --json',
  ],
  async execute(options, context) {
    const [{ run }, { controlsFrom, studyOutcome }] = await Promise.all([
      import('../../studies/run.js'),
      import('./study-outcome.js'),
    ]);
    return studyOutcome(
      await run({ ...(options as unknown as RunOptions), ...controlsFrom(context) }),
      context,
    );
  },
};
