// Flags of the commands that read or write a causal set's file.
import type { Flag } from './commands/command.js';

export const readFlags: Flag[] = [
  {
    usage: '--format <name>',
    type: 'text',
    help: 'points, edges, matrix, permutation, pcauset or arrow (default: detected)',
  },
  {
    usage: '--matrix <direction>',
    type: 'text',
    help: 'what a row of the matrix marks: future (as from MATLAB) or past (as from Python-causets)',
  },
  {
    usage: '--sweep <number>',
    type: 'number',
    help: "the sweep of a chain's file to read (default: the last)",
  },
  { usage: '--beta <value>', type: 'number', help: "the replica of a tempering ladder's file to read" },
];

export const writeFlags: Flag[] = [
  {
    usage: '--format <name>',
    type: 'text',
    help: 'arrow, points, edges, matrix, permutation, pcauset or dot (default: by the extension)',
  },
  { usage: '--edges <which>', type: 'text', help: 'what an edge list holds: links (default) or relations' },
  {
    usage: '--matrix <direction>',
    type: 'text',
    help: 'what a row of the matrix marks: future (default) or past',
  },
];
