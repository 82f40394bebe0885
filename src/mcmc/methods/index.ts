import type { MethodDefinition } from '../method.js';
import { canonical } from './canonical.js';
import { multicanonical } from './multicanonical.js';
import { tempering } from './tempering.js';

export const METHODS = { independent: canonical, tempering, multicanonical } satisfies Record<
  string,
  MethodDefinition
>;

export type MethodName = keyof typeof METHODS;
