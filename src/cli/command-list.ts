// The list of commands. Only the one that is called is loaded, so that `mcmc --help` is instant.
import type { Command } from './commands/command.js';

export interface CommandEntry {
  summary: string;
  argument?: { usage: string; help: string };
  examples: string[];
  load(): Promise<{ command: Command }>;
}

const GIVEN_SET = 'any file that `mcmc action` reads, or the folder of a run for its last state';

export const COMMANDS: Record<string, CommandEntry> = {
  run: {
    summary: 'sample causal sets with the weight exp(-beta S), and log the chain as Arrow',
    examples: [
      'mcmc run --beta 0.1',
      'mcmc run --beta 0.1 --convention surya --chains 4 --seed paper --out runs/surya',
      'mcmc run --beta 2 --n 200 --start layers --record abundances,state --max-time 12h',
      'mcmc run --n 60 --epsilon 0.21 --ramp 0.8,1.6,0.8 --warmup 100 --sweeps 1000 --chains 16',
      'mcmc run --config runs/surya-2012.json --json',
    ],
    load: () => import('./commands/run.js'),
  },
  estimate: {
    summary: 'find a transition, or the means at some beta, to a precision; it chooses how',
    examples: [
      'mcmc estimate --n 150 --epsilon 0.21',
      'mcmc estimate --n 60 --beta 0.3,0.6,1 --precision 0.01',
      'mcmc estimate --n 20,30,40 --epsilon 0.21,0.5 --precision 0.005 --out runs/diagram',
    ],
    load: () => import('./commands/estimate.js'),
  },
  resume: {
    summary: 'go on with an interrupted run, scan or estimate, or make a finished one longer',
    argument: { usage: '<dir>', help: 'the folder of the run or scan' },
    examples: ['mcmc resume runs/surya', 'mcmc resume runs/surya --sweeps 100000 --max-time 12h'],
    load: () => import('./commands/resume.js'),
  },
  scan: {
    summary: 'sample lists of N, epsilon and beta by a method of your choice, and analyse them',
    examples: [
      'mcmc scan --n 30 --epsilon 0.5 --beta 0.2:0.4:11',
      'mcmc scan --n 30,40,50 --epsilon 0.21 --out runs/scaling',
      'mcmc scan --n 50 --epsilon 0.21 --method independent',
    ],
    load: () => import('./commands/scan.js'),
  },
  analyze: {
    summary: 'thermalization, errors, reweighting and transitions of runs and scans',
    argument: {
      usage: '<dir...>',
      help: 'runs or scans, finished or not; several are pooled and fitted together',
    },
    examples: [
      'mcmc analyze runs/scan',
      'mcmc analyze runs/scan --beta 0.28:0.31:7 --out tables',
      'mcmc analyze runs/n30 runs/n40 runs/n50 --json',
    ],
    load: () => import('./commands/analyze.js'),
  },
  report: {
    summary: 'draw runs, scans, action results or one set as one HTML page, and as SVG figures',
    argument: {
      usage: '<path...>',
      help: 'runs or scans, finished or not; or a file from `mcmc action --out`; or the file of a set',
    },
    examples: [
      'mcmc report runs/scan',
      'mcmc report runs/n30 runs/n40 --out scaling.html',
      'mcmc report de-sitter.arrow',
    ],
    load: () => import('./commands/report.js'),
  },
  generate: {
    summary: 'draw a random causal set and write it to a file',
    examples: [
      'mcmc generate --spacetime minkowski-diamond --dim 4 --n 1000 --out diamond.csv',
      'mcmc generate --spacetime de-sitter-slab --density 500 --out slab.arrow',
      'mcmc generate --kind percolation --p 0.1 --n 40 --out order.dot',
    ],
    load: () => import('./commands/generate.js'),
  },
  action: {
    summary: 'compute the action of a file, or its mean over random causal sets',
    argument: {
      usage: '[file]',
      help: 'points, edges, a matrix or a permutation, as text or from NumPy, HDF5, Arrow and others',
    },
    examples: [
      'mcmc action --spacetime de-sitter-slab --n 2^14 --epsilon 2^-6 --samples 10',
      'mcmc action points.csv --spacetime minkowski-diamond --epsilon 0.1,0.25,1',
      'mcmc action links.txt --n 200 --dim 4 --json',
    ],
    load: () => import('./commands/action.js'),
  },
  measure: {
    summary: 'measure a file, random causal sets, or the logged states of a run',
    argument: {
      usage: '[path]',
      help: 'any file that `mcmc action` reads, or the folder of a run or scan with --record state',
    },
    examples: [
      'mcmc measure points.csv',
      'mcmc measure --dim 4 --n 2000 --samples 20 --observables dimension,width,chains',
      'mcmc measure runs/surya --observables width,layers',
      'mcmc measure points.csv --chain 0,999',
      'mcmc measure points.csv --field phi --epsilon 0.02 --density 5000 --out elements.csv',
    ],
    load: () => import('./commands/measure.js'),
  },
  convert: {
    summary: 'write a causal set, or a state of a run, in another form',
    argument: { usage: '<path>', help: GIVEN_SET },
    examples: [
      'mcmc convert runs/surya --to matrix --out last.npy',
      'mcmc convert runs/surya/chain-1.arrow --sweep 2000 --out state.tex',
      'mcmc convert points.csv --to links --out links.csv',
    ],
    load: () => import('./commands/convert.js'),
  },
  draw: {
    summary: 'draw a causal set as SVG: a Hasse diagram, or its points in spacetime',
    argument: { usage: '<path>', help: GIVEN_SET },
    examples: [
      'mcmc draw points.csv --out points.svg',
      'mcmc draw links.txt --cones a --out cones.svg',
      'mcmc draw runs/surya --layout hasse --chain longest --out last.svg',
    ],
    load: () => import('./commands/draw.js'),
  },
  info: {
    summary: 'show versions, kernels and devices',
    examples: ['mcmc info'],
    load: () => import('./commands/info.js'),
  },
};
