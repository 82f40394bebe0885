import { InputError } from '../../support/errors.js';
import type { Command, Options } from './command.js';
import { deviceFlags } from '../device-flags.js';
import { conventionFlag, mpiFlag, seedFlag, workFlags } from '../flags.js';
import { readFlags } from '../format-flags.js';
import { kindFlags } from '../spacetime-flags.js';

const ONLY_WITH_FILE = ['format', 'matrix', 'sweep', 'beta'];
const ONLY_WITHOUT_FILE = ['kind', 'density', 'p'];
/** A file's points need no bounds, but the flags that generated them may stay on the command line. */
const UNUSED_WITH_FILE = ['eta0', 'etaMin', 'etaMax', 'scaleFactor', 'clock', 'seed'];

function fileOptions({ n, samples = 1, ...options }: Options): Options {
  const misplaced = samples === 1 ? ONLY_WITHOUT_FILE.find((key) => key in options) : 'samples';
  if (misplaced) throw new InputError(`${misplaced} is for random sets, and cannot go with a file`);
  const sizes = n as number[] | undefined;
  if (sizes && sizes.length !== 1) throw new InputError('n must be one number when a file is given');
  const used = Object.entries(options).filter(([key]) => !UNUSED_WITH_FILE.includes(key));
  return { ...Object.fromEntries(used), n: sizes?.[0] };
}

export const action: Command = {
  name: 'action',
  summary: 'compute the action of a file, or its mean over random causal sets',
  argument: { usage: '[file]', help: 'points, edges, a matrix, a permutation or an Arrow file' },
  flags: [
    {
      usage: '--epsilon <list>',
      type: 'numbers',
      help: 'smearing, one or several (default 1: the local action)',
    },
    conventionFlag,
    {
      usage: '--n <list>',
      type: 'numbers',
      help: 'elements, such as 2^10,2^12; for an edge list, the total with isolated ones',
    },
    {
      usage: '--density <list>',
      type: 'numbers',
      help: 'in place of --n: Poisson sprinklings at these densities',
    },
    { usage: '--samples <count>', type: 'number', help: 'random sets of each size (default 1)' },
    ...kindFlags,
    seedFlag,
    ...readFlags,
    { usage: '--out <file>', type: 'path', help: 'a new Arrow file, with a row for each set and epsilon' },
    { usage: '--algorithm <name>', type: 'text', help: 'how to count: auto (default), 2d or general' },
    ...workFlags,
    ...deviceFlags,
    mpiFlag,
    {
      usage: '--regime <name>',
      type: 'text',
      help: 'with --mpi: auto (default, by memory), replicated (each rank has the whole matrix) or split',
    },
    {
      usage: '--checkpoint <file>',
      type: 'path',
      help: 'keep the work done here, and go on from it if it exists',
    },
    {
      usage: '--checkpoint-every <duration>',
      type: 'text',
      help: 'the most work that a kill can cost (default 1m)',
    },
    {
      usage: '--max-time <duration>',
      type: 'text',
      help: 'with --checkpoint: stop early, with exit code 75: 90s, 45m, 12h',
    },
  ],
  examples: [
    'mcmc action --spacetime de-sitter-slab --n 2^14 --epsilon 2^-6 --samples 10',
    'mcmc action points.csv --spacetime minkowski-diamond --epsilon 0.1,0.25,1',
    'mcmc action links.txt --n 200 --dim 4 --json',
  ],
  async execute(options, { signal, onProgress, note }, file) {
    const task = { signal, onProgress, onNote: note };
    let json;
    if (file) {
      const { computeAction } = await import('../../counting/compute-action.js');
      json = await computeAction(file, { ...fileOptions(options), ...task });
      const unused = UNUSED_WITH_FILE.filter((key) => key in options);
      if (unused.length > 0) note(`not used with a file: ${unused.join(', ')}`);
    } else {
      const misplaced = ONLY_WITH_FILE.find((key) => key in options);
      if (misplaced) throw new InputError(`${misplaced} describes a file, but none is given`);
      if (!('n' in options || 'density' in options)) throw new InputError('give a file, --n or --density');
      const { sampleAction } = await import('../../counting/sample-action.js');
      json = await sampleAction({ ...options, ...task });
    }
    const { formatActionResults } = await import('../../counting/records/format-results.js');
    return { json, text: formatActionResults(json) };
  },
};
