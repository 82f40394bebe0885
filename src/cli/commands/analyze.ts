import type { Command, Flag } from './command.js';

export const cutFlag: Flag = {
  usage: '--cut <sweeps>',
  type: 'number',
  help: 'sweeps to drop after the warm-up (default: found for each chain)',
};
export const reweightFlag: Flag = {
  usage: '--beta <list>',
  type: 'numbers',
  help: 'reweight to these too: 0.1,0.2 or FROM:TO:COUNT',
};
export const forceFlag: Flag = {
  usage: '--force',
  type: 'switch',
  help: 'replace files in the output folder',
};

export const analyze: Command = {
  name: 'analyze',
  summary: 'thermalization, errors, reweighting and transitions of runs and scans',
  argument: {
    usage: '<dir...>',
    help: 'runs or scans, finished or not; several are pooled and fitted together',
  },
  flags: [
    reweightFlag,
    cutFlag,
    { usage: '--out <dir>', type: 'path', help: 'also write every table there, as Arrow and CSV' },
    forceFlag,
  ],
  examples: [
    'mcmc analyze runs/scan',
    'mcmc analyze runs/scan --beta 0.28:0.31:7 --out tables',
    'mcmc analyze runs/n30 runs/n40 runs/n50 --json',
  ],
  async execute(options, { signal, onProgress }, _first, dirs) {
    const { analyze } = await import('../../analysis/analyze.js');
    const { formatAnalysis } = await import('../../analysis/tables/format-analysis.js');
    const json = await analyze(dirs, { ...options, signal, onProgress });
    return { json, text: formatAnalysis(json) };
  },
};
