// The mean action against β, from hot and from cold starts.
import { COLOURS } from '../drawing/figure.js';
import { curve, points, rings } from '../drawing/marks.js';
import type { SystemFigure, SystemView } from './system-view.js';

export function hysteresisFigures({ tables: { hysteresis } }: SystemView): SystemFigure[] {
  if (hysteresis.length < 2) return [];
  const hot = hysteresis.map((row) => ({ x: row.beta, y: row.hot, error: row.hot_error }));
  const cold = hysteresis.map((row) => ({ x: row.beta, y: row.cold, error: row.cold_error }));
  const differing = hysteresis.filter((row) => row.differs).length;
  return [
    {
      name: 'hysteresis',
      title: 'Hysteresis',
      caption: `Hot and cold starts differ significantly at ${differing} of ${hysteresis.length} values of β. Where they do, at least one is not in equilibrium.`,
      legend: [
        { label: 'hot start', colour: COLOURS.hot, symbol: 'dot' },
        { label: 'cold start', colour: COLOURS.cold, symbol: 'ring' },
      ],
      panels: [
        {
          axes: { x: { label: 'β' }, y: { label: 'mean action S' } },
          marks: [
            curve(cold, COLOURS.cold),
            curve(hot, COLOURS.hot),
            rings(cold, COLOURS.cold),
            points(hot, COLOURS.hot, { r: 2 }),
          ],
        },
      ],
    },
  ];
}
