import { dirname } from 'node:path';
import type { Command } from './command.js';
import { cutFlag, forceFlag, reweightFlag } from './analyze.js';

export const report: Command = {
  name: 'report',
  summary: 'draw runs, scans or action results as one HTML page, and as SVG figures',
  argument: {
    usage: '<path...>',
    help: 'runs or scans, finished or not, or a file from `mcmc action --out`',
  },
  flags: [
    reweightFlag,
    cutFlag,
    {
      usage: '--out <path>',
      type: 'path',
      help: 'an .html file, or a folder (default: report.html in the study)',
    },
    forceFlag,
  ],
  examples: [
    'mcmc report runs/scan',
    'mcmc report runs/n30 runs/n40 --out scaling.html',
    'mcmc report de-sitter.arrow',
  ],
  async execute(options, { signal, onProgress }, _first, paths) {
    const { report } = await import('../../report/report.js');
    const json = await report(paths, { ...options, signal, onProgress });
    const where =
      json.figures.length > 0 ? `, and ${json.figures.length} figures in ${dirname(json.figures[0])}` : '';
    return { json, text: `Wrote ${json.out}${where}` };
  },
};
