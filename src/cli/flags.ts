// Flags that several commands share.
import type { Flag } from './commands/command.js';

export const conventionFlag: Flag = {
  usage: '--convention <name>',
  type: 'text',
  help: 'bd (default), or surya, whose 2D action is twice as large',
};

export const seedFlag: Flag = {
  usage: '--seed <text>',
  type: 'text',
  help: 'default: drawn, shown and stored',
};

export const workFlags: Flag[] = [
  { usage: '--threads <count>', type: 'number', help: 'default: every processor this process may use' },
  { usage: '--kernel <name>', type: 'text', help: 'scalar, avx2, avx512 or neon (default: the fastest)' },
];

export const mpiFlag: Flag = {
  usage: '--mpi',
  type: 'switch',
  help: 'share the work among the ranks that mpirun started',
};
