export type { Proposal, StreamOptions } from './engine.js';
export type { EnsembleName } from './ensemble-list.js';
export { publishedBetaC } from './ensembles/2d-order/published-fit.js';
export type { StartName } from './ensembles/ensemble.js';
export { MarkovChain, type ChainOptions } from './markov-chain.js';
export type { MethodName } from './method-list.js';
export type { ModelOptions } from './model.js';
export type { ActionFunction, IntervalWeights } from './user-code.js';
