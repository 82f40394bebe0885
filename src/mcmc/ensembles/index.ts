import type { EnsembleDefinition } from '../ensemble.js';
import { twoDOrders } from './two-d-order.js';

export const ENSEMBLES = {
  '2d-order': twoDOrders,
} satisfies Record<string, EnsembleDefinition>;

export type EnsembleName = keyof typeof ENSEMBLES;
