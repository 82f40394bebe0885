import type { EnsembleDefinition } from '../ensemble.js';
import { posets } from './poset.js';
import { sprinkled } from './sprinkled.js';
import { twoDOrders } from './two-d-order.js';

export const ENSEMBLES = {
  '2d-order': twoDOrders,
  sprinkled,
  poset: posets,
} satisfies Record<string, EnsembleDefinition>;

export type EnsembleName = keyof typeof ENSEMBLES;
