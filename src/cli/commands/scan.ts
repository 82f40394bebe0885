import { controlFlags, modelFlags, sharingFlags } from '../chain-flags.js';
import type { Command } from './command.js';
import { mpiFlag } from '../flags.js';

export const scan: Command = {
  name: 'scan',
  summary: 'find a phase transition: sample lists of N, epsilon and beta, and analyse them',
  flags: [
    { usage: '--n <list>', type: 'numbers', help: 'sizes, such as 30,50 (default 50)' },
    { usage: '--epsilon <list>', type: 'numbers', help: 'smearings (default 0.12)' },
    {
      usage: '--beta <list>',
      type: 'numbers',
      help: 'values, or FROM:TO:COUNT (default: around the transition)',
    },
    { usage: '--method <name>', type: 'text', help: 'multicanonical (default), tempering or independent' },
    {
      usage: '--sweeps <sweeps>',
      type: 'number',
      help: 'after the warm-up (default 800000 multicanonical, 80000 tempering, 40000 independent)',
    },
    {
      usage: '--warmup <sweeps>',
      type: 'number',
      help: 'to learn weights or the ladder (default: sweeps / 4)',
    },
    {
      usage: '--thin <sweeps>',
      type: 'number',
      help: 'sweeps between rows (default: about 100000 rows a chain)',
    },
    {
      usage: '--chains <count>',
      type: 'number',
      help: 'walkers, ladders, or chains at each beta (default 2)',
    },
    ...modelFlags,
    ...controlFlags,
    ...sharingFlags,
    mpiFlag,
  ],
  examples: [
    'mcmc scan --n 30 --epsilon 0.5 --beta 0.2:0.4:11',
    'mcmc scan --n 30,40,50 --epsilon 0.21 --out runs/scaling',
    'mcmc scan --n 50 --epsilon 0.21 --method independent',
  ],
  async execute(options, context) {
    const { scan } = await import('../../studies/scan.js');
    const { controlsFrom, studyOutcome } = await import('./study-outcome.js');
    return studyOutcome(await scan({ ...options, ...controlsFrom(context) }), context);
  },
};
