// Places for a Hasse diagram: each element on the level of its rank, near the elements that it is linked to.
import type { CausalSet } from '../../causal-set/causal-set.js';
import { RANKS, ask } from '../../causal-set/queries.js';
import { meanOf } from '../../support/lists.js';

export interface Place {
  x: number;
  y: number;
}

/** Up, down and up again, several times: the barycentre rule of Sugiyama, Tagawa and Toda. */
const SWEEPS = 7;

/** Levels and the neighbours on one are a unit apart, and each level is centred on x = 0. */
export function levelPlaces(set: CausalSet, links: Int32Array): Place[] {
  const places = Array.from(ask(set, RANKS), (y) => ({ x: 0, y }));
  const levels: number[][] = [];
  places.forEach(({ y }, element) => (levels[y] ??= []).push(element));
  const [below, above] = [0, 1].map(() => places.map((): number[] => []));
  for (let at = 0; at < links.length; at += 2) {
    above[links[at]].push(links[at + 1]);
    below[links[at + 1]].push(links[at]);
  }
  const line = (level: number[]) =>
    level.forEach((element, k) => (places[element].x = k - (level.length - 1) / 2));
  levels.forEach(line);
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    const [neighbours, order] = sweep % 2 === 0 ? [below, levels] : [above, levels.toReversed()];
    for (const level of order) {
      const pullOn = (element: number) =>
        neighbours[element].length > 0
          ? meanOf(neighbours[element].map((other) => places[other].x))
          : places[element].x;
      const pulls = new Map(level.map((element) => [element, pullOn(element)]));
      line(level.sort((a, b) => pulls.get(a)! - pulls.get(b)!));
    }
  }
  return places;
}

/** A 2D order's elements, with position and value as their light-cone coordinates. */
export const lightConePlaces = (permutation: ArrayLike<number>): Place[] =>
  Array.from(permutation, (v, u) => ({ x: v - u, y: v + u }));
