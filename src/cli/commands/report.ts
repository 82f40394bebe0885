import { dirname } from 'node:path';
import { report, reportOptions } from '../../report/report.js';
import type { Command } from './command.js';

export const command: Command = {
  options: reportOptions,
  async execute(options, { signal, onProgress }, paths) {
    const json = await report(paths, { ...options, signal, onProgress });
    const where =
      json.figures.length > 0 ? `, and ${json.figures.length} figures in ${dirname(json.figures[0])}` : '';
    return { json, text: `Wrote ${json.out}${where}` };
  },
};
