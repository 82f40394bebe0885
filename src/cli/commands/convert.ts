import { convert, convertOptions, type ConvertOptions } from '../../measuring/convert.js';
import type { Command } from './command.js';

export const command: Command = {
  options: convertOptions,
  async execute(options, task, [path]) {
    const json = await convert(path, { ...(options as ConvertOptions), ...task });
    return { json, text: `wrote ${json.n} elements to ${json.out} as ${json.form}` };
  },
};
