import { draw, drawOptions, type DrawOptions } from '../../report/sets/draw.js';
import type { Command } from './command.js';

export const command: Command = {
  options: drawOptions,
  async execute(options, task, [path]) {
    const json = await draw(path, { ...(options as DrawOptions), ...task });
    return { json, text: `drew ${json.n} elements and ${json.links} links in ${json.out}` };
  },
};
