import type { EnsembleDefinition } from './ensembles/ensemble.js';
import { posets } from './ensembles/poset/poset.js';
import { sprinkled } from './ensembles/sprinkled/sprinkled.js';
import { twoDOrders } from './ensembles/2d-order/two-d-order.js';

export const ENSEMBLES = {
  '2d-order': twoDOrders,
  sprinkled,
  poset: posets,
} satisfies Record<string, EnsembleDefinition>;

export type EnsembleName = keyof typeof ENSEMBLES;
