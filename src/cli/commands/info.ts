import { describeOpenCl } from '../../causal-set/opencl/devices.js';
import { textTable } from '../../support/text-table.js';
import type { Command } from './command.js';
import { systemInfo } from './system-info.js';

export const command: Command = {
  options: {},
  execute() {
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
    return Promise.resolve({ json, text });
  },
};
