// What a drawing of a given set holds, before anything is marked.
import { countBy } from 'es-toolkit/array';
import { range } from 'es-toolkit/math';
import type { CausalSet } from '../../causal-set/causal-set.js';
import { LINKS, RANKS, ask, askAsJob } from '../../causal-set/queries.js';
import type { GivenSet } from '../../counting/given-set.js';
import { recordedRegion } from '../../measuring/recorded-region.js';
import type { WorkOptions } from '../../native/work.js';
import { sumOf } from '../../support/lists.js';
import { layoutOf, type LayoutName } from './layouts.js';
import type { Drawing } from './set-svg.js';

/** Up to so many elements, their labels leave room for each other. */
const MOST_LABELLED = 40;

/** So many links, for each N² and for each element, come only from a few wide layers. */
const LAYERED = { elements: 20, ofPairs: 1 / 10, ofElement: 4 };

export interface Choices {
  layout?: LayoutName;
  labels?: 'show' | 'hide';
  links?: 'show' | 'hide';
}

/** Found without listing them, which a large set's would not allow. */
export const linkCount = async (set: CausalSet, work: WorkOptions): Promise<number> =>
  sumOf((await askAsJob(set, LINKS, work)).future);

export function drawingOf(given: GivenSet, set: CausalSet, choices: Choices): Drawing {
  const { source, n } = given;
  const links = choices.links === 'hide' ? new Int32Array() : set.links();
  const layout = layoutOf(choices.layout, { source, set, links }, recordedRegion(given)?.bounds);
  const isLayered =
    n >= LAYERED.elements && links.length / 2 > Math.max(LAYERED.ofPairs * n * n, LAYERED.ofElement * n);
  const hasRoom = n <= MOST_LABELLED && !(isLayered && layout.name === 'spacetime');
  const labelled = choices.labels ? choices.labels === 'show' : hasRoom;
  const sizes = isLayered ? countBy(Array.from(ask(set, RANKS)), (rank) => rank) : undefined;
  return {
    layout,
    links,
    layers: sizes && Object.values(sizes),
    labels: labelled ? (given.labels ?? range(n).map(String)) : undefined,
  };
}
