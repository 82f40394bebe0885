import { controlFlags, sharingFlags } from '../chain-flags.js';
import type { Command } from './command.js';
import { mpiFlag } from '../flags.js';

export const resume: Command = {
  name: 'resume',
  summary: 'go on with an interrupted run or scan, or make a finished one longer',
  argument: { usage: '<dir>', help: 'the folder of the run or scan' },
  flags: [
    { usage: '--sweeps <total>', type: 'number', help: 'the new total of sweeps after the warm-up' },
    ...controlFlags,
    ...sharingFlags,
    mpiFlag,
  ],
  examples: ['mcmc resume runs/surya', 'mcmc resume runs/surya --sweeps 100000 --max-time 12h'],
  async execute(options, context, dir) {
    const { resume } = await import('../../studies/resume.js');
    const { controlsFrom, studyOutcome } = await import('./study-outcome.js');
    return studyOutcome(await resume(dir, { ...options, ...controlsFrom(context) }), context);
  },
};
