import { textTable } from '../../support/text-table.js';
import type { Command } from './command.js';

export const info: Command = {
  name: 'info',
  summary: 'show versions, kernels and devices',
  flags: [],
  examples: ['mcmc info'],
  async execute() {
    const { systemInfo } = await import('./system-info.js');
    const { describeOpenCl } = await import('../../causal-set/opencl/devices.js');
    const json = systemInfo();
    const text = textTable([
      ['causet-mcmc', json.version],
      ['node', json.node],
      ['compiler', json.compiler],
      ['platform', json.platform],
      ['processor', json.processor],
      ['threads', String(json.threads)],
      ['kernels', `${json.kernels.join(', ')} (default ${json.kernel})`],
      ['mpi', json.mpi.library ?? `none: ${json.mpi.missing}`],
      ...describeOpenCl(json.opencl).map((line, k) => [k === 0 ? 'opencl' : '', line]),
    ]);
    return { json, text };
  },
};
