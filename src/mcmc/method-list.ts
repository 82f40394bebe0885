import type { MethodDefinition } from './methods/method.js';
import { canonical } from './methods/independent/independent.js';
import { multicanonical } from './methods/multicanonical/multicanonical.js';
import { tempering } from './methods/tempering/tempering.js';

export const METHODS = { independent: canonical, tempering, multicanonical } satisfies Record<
  string,
  MethodDefinition
>;

export type MethodName = keyof typeof METHODS;
