import { scan, scanOptions } from '../../studies/scan.js';
import type { Command } from './command.js';
import { controlsFrom, studyOutcome } from './study-outcome.js';

export const command: Command = {
  options: scanOptions,
  execute: async (options, context) =>
    studyOutcome(await scan({ ...options, ...controlsFrom(context) }), context),
};
