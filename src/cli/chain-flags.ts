// The flags of `run`, `scan` and `resume`.
import type { Flag } from './commands/command.js';
import { conventionFlag, seedFlag, workFlags } from './flags.js';
import { readFlags } from './format-flags.js';
import { spacetimeFlags } from './spacetime-flags.js';

/** `--beta` is the chain's own here. */
const startFileFlags = readFlags.map((flag) => ({
  ...flag,
  usage: flag.usage.replace('--beta ', '--start-beta '),
  help: `for a start file: ${flag.help}`,
}));

export const modelFlags: Flag[] = [
  conventionFlag,
  { usage: '--ensemble <name>', type: 'text', help: '2d-order (default), sprinkled or poset' },
  {
    usage: '--dim <d>',
    type: 'number',
    help: 'the dimension of the action and the spacetime: 2 (default), 3 or 4',
  },
  ...spacetimeFlags.filter(({ usage }) => !usage.startsWith('--dim ')),
  {
    usage: '--local-fraction <part>',
    type: 'number',
    help: "0 to 1: the share of local steps (sprinkled, default 0.5) or of neighbour swaps (2d-order, default 0, or 0.9 in a scan's tempering or multicanonical)",
  },
  { usage: '--steps-per-sweep <count>', type: 'number', help: 'proposals in a sweep (default N(N-1)/2)' },
  {
    usage: '--start <name|file>',
    type: 'path',
    keywords: ['random', 'chain', 'antichain', 'layers'],
    help: 'random (hot), layers (cold), chain, antichain, or a file that `mcmc action` reads',
  },
  ...startFileFlags,
  seedFlag,
  { usage: '--record <lists>', type: 'texts', help: 'also log abundances, state, or abundances,state' },
  { usage: '--out <dir>', type: 'path', help: 'the folder to create (default: a new one under runs/)' },
];

export const controlFlags: Flag[] = [
  {
    usage: '--max-time <duration>',
    type: 'text',
    help: 'stop early, ready to resume, with exit code 75: 90s, 45m, 12h',
  },
  {
    usage: '--checkpoint-every <duration>',
    type: 'text',
    help: 'the most work that a kill can cost (default 10s)',
  },
  ...workFlags,
];

export const sharingFlags: Flag[] = [
  { usage: '--shard <I/K>', type: 'text', help: "run every Kth of a scan's chains, for a job array" },
];
