import { textTable } from '../../support/text-table.js';
import type { Command } from '../command.js';

export const info: Command = {
  name: 'info',
  summary: 'show versions, kernels and devices',
  flags: [],
  examples: ['mcmc info'],
  async execute() {
    const { systemInfo } = await import('../../support/info.js');
    const json = systemInfo();
    const text = textTable([
      ['causet-mcmc', json.version],
      ['node', json.node],
      ['compiler', json.compiler],
      ['platform', json.platform],
      ['processor', json.processor],
      ['threads', String(json.threads)],
      ['kernels', `${json.kernels.join(', ')} (default ${json.kernel})`],
    ]);
    return { json, text };
  },
};
