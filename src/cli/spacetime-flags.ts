// The flags that choose a spacetime.
import type { Flag } from './commands/command.js';

export const spacetimeFlags: Flag[] = [
  {
    usage: '--spacetime <name>',
    type: 'text',
    help: 'minkowski-diamond (default), minkowski-box, minkowski-torus, de-sitter-slab or flrw-slab',
  },
  { usage: '--dim <count>', type: 'number', help: 'dimensions, time included: 2 (default), 3 or 4' },
  {
    usage: '--aspect <ratio>',
    type: 'number',
    help: 'width of a box (default 1) or period of a torus (default 2); the height is 1',
  },
  {
    usage: '--eta0 <time>',
    type: 'number',
    help: 'a slab spans conformal times -eta0 to eta0 (default 0.5)',
  },
  { usage: '--eta-min <time>', type: 'number', help: 'first conformal time of a slab, in place of -eta0' },
  { usage: '--eta-max <time>', type: 'number', help: 'last conformal time of a slab, in place of eta0' },
  {
    usage: '--scale-factor <name|file>',
    type: 'path',
    keywords: ['dust', 'radiation', 'lambda'],
    help: 'for flrw-slab: dust (default), radiation, lambda, or a table of time and scale factor',
  },
  { usage: '--clock <name>', type: 'text', help: 'the time in that table: conformal (default) or proper' },
];

/** The flags that choose a kind of random set, and its spacetime. */
export const kindFlags: Flag[] = [
  { usage: '--kind <name>', type: 'text', help: 'sprinkling (default), 2d-order, percolation or kr' },
  ...spacetimeFlags,
  { usage: '--p <probability>', type: 'number', help: 'for percolation: the chance that a pair is related' },
];
