import { resume, resumeOptions } from '../../studies/resume.js';
import type { Command } from './command.js';
import { controlsFrom, studyOutcome } from './study-outcome.js';

export const command: Command = {
  options: resumeOptions,
  execute: async (options, context, [dir]) =>
    studyOutcome(await resume(dir, { ...options, ...controlsFrom(context) }), context),
};
