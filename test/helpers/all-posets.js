// Every naturally labelled poset of a few elements, by brute force.
// @ts-nocheck: the calibration in bench/ imports it.
import { countOrder } from './enumeration.js';

/** `relations` and `links` are sets of "x,y"; `state` is the links as the `state` column logs them. */
export function allPosets(n) {
  const elements = Array.from({ length: n }, (_, element) => element);
  const pairs = elements.flatMap((x) => elements.slice(x + 1).map((y) => [x, y]));
  const bitOf = elements.map(() => []);
  pairs.forEach(([x, y], k) => (bitOf[x][y] = 1 << k));
  const posets = [];
  for (let bits = 0; bits < 2 ** pairs.length; bits++) {
    const precedes = (x, y) => x < y && (bits & bitOf[x][y]) !== 0;
    const implied = ([x, y]) => elements.some((z) => precedes(x, z) && precedes(z, y));
    if (pairs.some((pair) => !precedes(...pair) && implied(pair))) continue;
    const relations = pairs.filter((pair) => precedes(...pair));
    const links = relations.filter((pair) => !implied(pair));
    posets.push({
      precedes,
      counts: countOrder(n, precedes),
      relations: new Set(relations.map(String)),
      links: new Set(links.map(String)),
      state: links.flat(),
    });
  }
  return posets;
}
