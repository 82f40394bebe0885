import { analyze } from '../../analysis/analyze.js';
import { analyzeOptions } from '../../analysis/options.js';
import { formatAnalysis } from '../../analysis/tables/format-analysis.js';
import type { Command } from './command.js';

export const command: Command = {
  options: analyzeOptions,
  async execute(options, { signal, onProgress }, dirs) {
    const json = await analyze(dirs, { ...options, signal, onProgress });
    return { json, text: formatAnalysis(json) };
  },
};
