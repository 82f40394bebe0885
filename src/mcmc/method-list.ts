// The list of methods.
import { independent } from './methods/independent/independent.js';
import { multicanonical } from './methods/multicanonical/multicanonical.js';
import { tempering } from './methods/tempering/tempering.js';

export const METHODS = { independent, tempering, multicanonical };

export type MethodName = keyof typeof METHODS;

/** That of `run`, of `MarkovChain` and of pilot runs. */
export const PLAIN_METHOD: MethodName = 'independent';
export const SCAN_METHOD: MethodName = 'multicanonical';
