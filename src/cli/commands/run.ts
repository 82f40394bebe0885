import { run, runOptions, type RunOptions } from '../../studies/run.js';
import type { Command } from './command.js';
import { controlsFrom, studyOutcome } from './study-outcome.js';

export const command: Command = {
  options: runOptions,
  execute: async (options, context) =>
    studyOutcome(await run({ ...(options as RunOptions), ...controlsFrom(context) }), context),
};
