// A slab of a closed Friedmann-Lemaître-Robertson-Walker universe.
import type { Dimension } from '../causal-set/benincasa-dowker.js';
import { InputError } from '../support/errors.js';
import { closedSlab, timeRange } from './closed-slab.js';
import { deSitterExpansion } from './de-sitter-slab.js';
import { recollapse } from './recollapse.js';
import type { Expansion, TimeRange } from './scale-factor.js';
import { checkTable, cutTable, tableExpansion, tabulate } from './scale-table.js';
import type { SpacetimeFamily } from './spacetime.js';

/** Solutions of the four-dimensional Friedmann equation. The same a(η) serves in two and three dimensions. */
export const BUILT_IN = new Map<string, (dim: Dimension, range: TimeRange) => Expansion>([
  ['dust', (dim, range) => recollapse(1 / 2, dim, range)],
  ['radiation', (dim, range) => recollapse(1, dim, range)],
  ['lambda', deSitterExpansion],
]);

export const BUILT_IN_NAMES = [...BUILT_IN.keys()].join(', ');

export const flrwSlab: SpacetimeFamily = {
  takes: ['eta0', 'etaMin', 'etaMax', 'scaleFactor'],
  create(dim, given) {
    const { scaleFactor = 'dust' } = given;
    if (typeof scaleFactor === 'string') {
      const expansion = BUILT_IN.get(scaleFactor);
      if (!expansion) {
        throw new InputError(`scaleFactor must be one of ${BUILT_IN_NAMES}, not "${scaleFactor}"`);
      }
      const range = timeRange(given);
      return { ...closedSlab(dim, range, expansion(dim, range)), parameters: { ...range, scaleFactor } };
    }
    const whole = typeof scaleFactor === 'function' ? tabulate(scaleFactor, timeRange(given)) : scaleFactor;
    checkTable(whole);
    const range = timeRange(given, { etaMin: whole.eta[0], etaMax: whole.eta[whole.eta.length - 1] });
    const table = cutTable(whole, range);
    return {
      ...closedSlab(dim, range, tableExpansion(dim, table)),
      parameters: { ...range, scaleFactor: table },
    };
  },
};
