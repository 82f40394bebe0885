export type { Proposal, StreamOptions } from './engine.js';
export type { StartName } from './ensemble.js';
export type { EnsembleName } from './ensembles/index.js';
export { MarkovChain, type ChainOptions } from './markov-chain.js';
export type { MethodName } from './methods/index.js';
export type { ActionFunction, IntervalWeights, ModelOptions } from './options.js';
