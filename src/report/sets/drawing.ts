// What a drawing of a given set holds, before anything is marked.
import { range } from 'es-toolkit/math';
import type { CausalSet } from '../../causal-set/causal-set.js';
import { LINKS, askAsJob } from '../../causal-set/queries.js';
import type { GivenSet } from '../../counting/given-set.js';
import { recordedRegion } from '../../measuring/recorded-region.js';
import type { WorkOptions } from '../../native/work.js';
import { sumOf } from '../../support/lists.js';
import { layoutOf, type LayoutName } from './layouts.js';
import type { Drawing } from './set-svg.js';

/** Up to so many elements, their labels leave room for each other. */
const MOST_LABELLED = 40;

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
  const labelled = choices.labels ? choices.labels === 'show' : n <= MOST_LABELLED;
  return {
    layout: layoutOf(choices.layout, { source, set, links }, recordedRegion(given)?.bounds),
    links,
    labels: labelled ? (given.labels ?? range(n).map(String)) : undefined,
  };
}
