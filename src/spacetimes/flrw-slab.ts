// A slab of a closed Friedmann-Lemaître-Robertson-Walker universe.
import { existsSync } from 'node:fs';
import * as v from 'valibot';
import type { Dimension } from '../causal-set/benincasa-dowker.js';
import { InputError } from '../support/errors.js';
import { option } from '../support/options.js';
import { oneOf, spelled } from '../support/validation.js';
import { closedSlab, slabOptions, timeRange } from './closed-slab.js';
import { deSitterExpansion } from './de-sitter-slab.js';
import { recollapse } from './recollapse.js';
import type { Expansion, ScaleTable, TimeRange } from './scale-factor.js';
import { checkTable, cutTable, tableExpansion, tabulate } from './scale-table.js';
import type { SpacetimeFamily } from './spacetime.js';

/** Solutions of the four-dimensional Friedmann equation. The same a(η) serves in two and three dimensions. */
const BUILT_IN = new Map<string, (dim: Dimension, range: TimeRange) => Expansion>([
  ['dust', (dim, range) => recollapse(1 / 2, dim, range)],
  ['radiation', (dim, range) => recollapse(1, dim, range)],
  ['lambda', deSitterExpansion],
]);

const BUILT_IN_NAMES = [...BUILT_IN.keys()].join(', ');

const scaleFactorSchema = v.custom<string | ((eta: number) => number) | ScaleTable>(
  (value) =>
    ['string', 'function'].includes(typeof value) ||
    (Array.isArray((value as ScaleTable | null)?.eta) && Array.isArray((value as ScaleTable).a)),
  'a name, a file, a function or a table {eta, a} of two arrays',
);

const options = {
  ...slabOptions,
  scaleFactor: option(
    spelled(scaleFactorSchema, { syntax: 'path', options: [...BUILT_IN.keys()] }),
    `${BUILT_IN_NAMES}, or a file of times and scale factors`,
    'dust',
  ),
  clock: option(oneOf(['conformal', 'proper']), 'the time in that file (default conformal)'),
};

export const flrwSlab: SpacetimeFamily<typeof options> = {
  options,
  async load({ clock, ...given }) {
    const path = given.scaleFactor;
    if (typeof path !== 'string' || BUILT_IN.has(path)) return { clock, ...given };
    if (!existsSync(path)) {
      throw new InputError(
        `scaleFactor must be one of ${BUILT_IN_NAMES} or a file, and ${path} does not exist`,
      );
    }
    return { ...given, scaleFactor: (await import('./scale-file.js')).readScaleTable(path, clock) };
  },
  create(dim, given) {
    const { scaleFactor, clock } = given;
    if (clock) throw new InputError('clock applies only to a scale factor read from a file');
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
