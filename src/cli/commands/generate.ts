import { describeParameters } from '../../counting/records/format-results.js';
import { generate, generateOptions } from '../../generators/generate.js';
import { InputError } from '../../support/errors.js';
import type { Command } from './command.js';

export const command: Command = {
  options: generateOptions,
  async execute(options, { signal, onProgress }) {
    const { out } = options as { out?: string };
    if (out === undefined) throw new InputError('out is required: the file to write');
    const { n, dim, seed, parameters, format } = await generate({ ...options, signal, onProgress });
    return {
      json: { out, format, n, dim, seed, parameters },
      text: `${describeParameters(parameters)}, seed ${seed}\nwrote ${n} elements to ${out} as ${format}`,
    };
  },
};
