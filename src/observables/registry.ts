// The list of observables. A new chain logs them in this order; a stored one keeps the columns that it began with.
import { abundances } from './abundances.js';
import { action } from './action.js';
import { dimension } from './dimension.js';
import { height } from './height.js';
import { links } from './links.js';
import type { ObservableDefinition } from './observable.js';
import { orderingFraction } from './ordering-fraction.js';
import { relations } from './relations.js';
import { state } from './state.js';

export const OBSERVABLES: Record<string, ObservableDefinition> = {
  action,
  relations,
  ordering_fraction: orderingFraction,
  links,
  height,
  dimension,
  abundances,
  state,
};
