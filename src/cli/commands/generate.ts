import { InputError } from '../../support/errors.js';
import type { Command } from './command.js';
import { deviceFlags } from '../device-flags.js';
import { seedFlag, workFlags } from '../flags.js';
import { writeFlags } from '../format-flags.js';
import { kindFlags } from '../spacetime-flags.js';

export const generate: Command = {
  name: 'generate',
  summary: 'draw a random causal set and write it to a file',
  flags: [
    { usage: '--n <count>', type: 'number', help: 'the number of elements, such as 1000 or 2^15' },
    {
      usage: '--density <rho>',
      type: 'number',
      help: 'in place of --n: a Poisson sprinkling at this density',
    },
    ...kindFlags,
    seedFlag,
    {
      usage: '--sample <index>',
      type: 'number',
      help: "which of the seed's sets, as in mcmc action (default 0)",
    },
    {
      usage: '--out <file>',
      type: 'path',
      help: 'a new file: .arrow, .csv, .edges, .matrix.csv, .tex or .dot',
    },
    ...writeFlags,
    ...workFlags,
    ...deviceFlags,
  ],
  examples: [
    'mcmc generate --spacetime minkowski-diamond --dim 4 --n 1000 --out diamond.csv',
    'mcmc generate --spacetime de-sitter-slab --density 500 --out slab.arrow',
    'mcmc generate --kind percolation --p 0.1 --n 40 --out order.dot',
  ],
  async execute(options, { signal, onProgress }) {
    const { out } = options as { out?: string };
    if (out === undefined) throw new InputError('out is required: the file to write');
    const library = await import('../../generators/generate.js');
    const { describeParameters } = await import('../../counting/records/format-results.js');
    const { n, dim, seed, parameters, format } = await library.generate({ ...options, signal, onProgress });
    return {
      json: { out, format, n, dim, seed, parameters },
      text: `${describeParameters(parameters)}, seed ${seed}\nwrote ${n} elements to ${out} as ${format}`,
    };
  },
};
