// The links that cross a black hole's horizon: from an element outside it to one on or inside it.
import { horizonOf } from '../../causal-set/basics/geometry.js';
import { LINKS } from '../../causal-set/queries.js';
import type { ObservableDefinition } from '../observable.js';

export const horizonLinks: ObservableDefinition = {
  type: 'int32',
  label: 'links across the horizon',
  onRequest: true,
  needs: [LINKS],
  only: { where: (geometry) => horizonOf(geometry) !== undefined, of: 'points of the spacetime black-hole' },
  measure({ causalSet, points }) {
    const { geometry, coordinates } = points!;
    const isOutside = (element: number) => coordinates[2 * element + 1] > horizonOf(geometry)!;
    const links = causalSet.links();
    let count = 0;
    for (let at = 0; at < links.length; at += 2)
      count += Number(isOutside(links[at]) && !isOutside(links[at + 1]));
    return count;
  },
};
