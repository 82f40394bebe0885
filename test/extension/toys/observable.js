// A new column of every chain.
import { OBSERVABLES } from '../../../dist/observables/registry.js';

OBSERVABLES.non_links = {
  type: 'int32',
  label: 'relations that are no links',
  measure: ({ relations, abundances }) => relations - abundances[0],
};
