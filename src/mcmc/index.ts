export type { Proposal, StreamOptions } from './engine.js';
export type { StartName } from './ensembles/ensemble.js';
export type { EnsembleName } from './ensemble-list.js';
export { MarkovChain, type ChainOptions } from './markov-chain.js';
export type { MethodName } from './method-list.js';
export type { ActionFunction, IntervalWeights, ModelOptions } from './options.js';
