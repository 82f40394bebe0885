// The list of methods.
import { independent } from './methods/independent/independent.js';
import type { MethodDefinition } from './methods/method.js';
import { multicanonical } from './methods/multicanonical/multicanonical.js';
import { steered } from './methods/steered/steered.js';
import { tempering } from './methods/tempering/tempering.js';

const BUILT_IN = { independent, tempering, multicanonical, steered };

export type MethodName = keyof typeof BUILT_IN;
export const METHODS: Record<MethodName, MethodDefinition> = BUILT_IN;

/** Those that have options of their own. */
export const METHODS_WITH_OPTIONS = { steered };

/** That of `run`, of `MarkovChain` and of probes. */
export const PLAIN_METHOD: MethodName = 'independent';
export const SCAN_METHOD: MethodName = 'multicanonical';
/** It needs no round trips, so it is the fastest in large sets, and finds a scan's range of β. */
export const SCOUT_METHOD: MethodName = 'steered';
