// The table with a row for each element.
import { range } from 'es-toolkit/math';
import { coordinateNames } from '../causal-set/basics/geometry.js';
import type { CausalSet } from '../causal-set/causal-set.js';
import type { CountSource } from '../causal-set/count.js';
import { LINKS, RANKS, RELATIVES, ask, type Query } from '../causal-set/queries.js';
import type { WorkOptions } from '../native/work.js';
import { dalembertian } from '../observables/geometry/dalembertian.js';
import type { Scale } from '../observables/geometry/proper-time.js';
import { ownLabels, type Named } from './element-names.js';
import type { ElementTable } from './results.js';

export const ELEMENT_QUERIES: Query[] = [RANKS, RELATIVES, LINKS];

function coordinateColumns(source: CountSource): ElementTable {
  if (!('geometry' in source)) return {};
  const { geometry, n, coordinates } = source;
  const columnOf = (axis: number) => range(n).map((element) => coordinates[element * geometry.dim + axis]);
  return Object.fromEntries(coordinateNames(geometry).map((name, axis) => [name, columnOf(axis)]));
}

/** Without a field, the d'Alembertian is that of 1, which tends to −R/2. */
export async function elementTable(
  set: CausalSet,
  given: Named & { source: CountSource; field?: Float64Array },
  smearing: Scale & { epsilon: number },
  work: WorkOptions,
): Promise<ElementTable> {
  const { source, field } = given;
  const labels = ownLabels(given);
  const [relatives, links] = [ask(set, RELATIVES), ask(set, LINKS)];
  const box = [...(await dalembertian(set, field ?? new Float64Array(set.n).fill(1), smearing, work))];
  return {
    element: range(set.n),
    ...(labels && { label: [...labels] }),
    ...coordinateColumns(source),
    rank: [...ask(set, RANKS)],
    past: [...relatives.past],
    future: [...relatives.future],
    past_links: [...links.past],
    future_links: [...links.future],
    ...(field && { field: [...field] }),
    dalembertian: box,
    ...(!field && { curvature: box.map((value) => -2 * value) }),
  };
}

/** What the reader of that table must know. `epsilon` is undefined unless the user gave it. */
export const elementNotes = (epsilon?: number): string[] => [
  ...(epsilon === undefined
    ? [
        "epsilon is 1, so the d'Alembertian is the local one, whose noise grows with the density; give --epsilon",
      ]
    : []),
  "the d'Alembertian nears its continuum value only as a mean, over elements far from the past boundary",
];
