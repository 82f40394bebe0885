// The list of observables. A new chain logs them in this order; a stored one keeps the columns that it began with.
import { closest } from 'fastest-levenshtein';
import type * as v from 'valibot';
import type { Geometry } from '../causal-set/basics/geometry.js';
import { InputError } from '../support/errors.js';
import { option } from '../support/options.js';
import { spelled } from '../support/validation.js';
import { abundances } from './abundances.js';
import { action } from './action.js';
import { dimension } from './dimension.js';
import { flatDistanceIn } from './geometry/flat-distance.js';
import { horizonLinks } from './geometry/horizon-links.js';
import { intervalDimensions } from './geometry/interval-dimensions.js';
import { manifoldLike } from './geometry/manifold-like.js';
import { midpointDimension } from './geometry/midpoint-dimension.js';
import { height } from './height.js';
import { links } from './links.js';
import type { ObservableDefinition } from './observable.js';
import { orderingFraction } from './ordering-fraction.js';
import { relations } from './relations.js';
import { state } from './state.js';
import { chains } from './structure/chains.js';
import { components } from './structure/components.js';
import { layers } from './structure/layers.js';
import { futureLinks, pastLinks } from './structure/link-distributions.js';
import { maximal } from './structure/maximal.js';
import { minimal } from './structure/minimal.js';
import { width } from './structure/width.js';

export const OBSERVABLES: Record<string, ObservableDefinition> = {
  action,
  relations,
  ordering_fraction: orderingFraction,
  links,
  height,
  dimension,
  width,
  minimal,
  maximal,
  components,
  midpoint_dimension: midpointDimension,
  flat_distance_2d: flatDistanceIn(2),
  flat_distance_3d: flatDistanceIn(3),
  flat_distance_4d: flatDistanceIn(4),
  manifold_like: manifoldLike,
  horizon_links: horizonLinks,
  layers,
  past_links: pastLinks,
  future_links: futureLinks,
  chains,
  interval_dimensions: intervalDimensions,
  abundances,
  state,
};

/** The flag that names some of them. */
export const observablesOption = <S extends v.GenericSchema>(
  schema: S,
  help: string,
): v.OptionalSchema<S, undefined> =>
  option(spelled(schema, { syntax: 'texts', options: Object.keys(OBSERVABLES) }), help);

/** The names without repeats, if all are known. */
export function checkObservables(names: readonly string[], known = OBSERVABLES): string[] {
  const unknown = names.find((name) => !Object.hasOwn(known, name));
  if (unknown === undefined) return [...new Set(names)];
  const all = Object.keys(known);
  const nearest = all.find((name) => unknown.length > 2 && name.includes(unknown)) ?? closest(unknown, all);
  throw new InputError(
    `there is no observable ${JSON.stringify(unknown)}; did you mean "${nearest}"? They are ${all.join(', ')}`,
  );
}

export const appliesIn = (name: string, geometry?: Geometry): boolean =>
  OBSERVABLES[name]?.only?.where(geometry) ?? true;

export function checkApplicable(names: readonly string[], geometry?: Geometry): void {
  const misplaced = names.find((name) => !appliesIn(name, geometry));
  if (misplaced) throw new InputError(`${misplaced} is measured only in ${OBSERVABLES[misplaced].only!.of}`);
}
