import { estimate, estimateOptions } from '../../studies/estimate.js';
import type { Command } from './command.js';
import { controlsFrom, studyOutcome } from './study-outcome.js';

export const command: Command = {
  options: estimateOptions,
  execute: async (options, context) =>
    studyOutcome(await estimate({ ...options, ...controlsFrom(context) }), context),
};
