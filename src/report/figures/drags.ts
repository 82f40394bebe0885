// How far freezing and melting differ along the way, and the work of each drag.
import * as Plot from '@observablehq/plot';
import { range } from 'es-toolkit/math';
import type { Dragged } from '../../analysis/estimators/drags/drags.js';
import { meanOf, varianceOf } from '../../support/lists.js';
import { COLOURS, type Panel } from '../drawing/figure.js';
import { spread } from '../drawing/labels.js';
import { band, curve, points, rings } from '../drawing/marks.js';
import type { SystemFigure, SystemView } from './system-view.js';

const CURVE_POINTS = 200;
const MAX_PAIRS = 500;

function panelsOf({ paths }: Dragged['used'][0]): Panel[] {
  const { drags, windows, stations, pairs } = paths;
  const directions = [true, false].map((freezes) => drags.filter((drag) => drag.freezes === freezes));
  // Where the window fades out, the work of both directions is mostly that of the fading.
  const slots = range(stations[1]).filter((slot) => windows[slot + 1][1] !== windows[slot][1]);
  const gaps = spread(slots, CURVE_POINTS).map((slot) => {
    const [freezing, melting] = directions.map((own) => own.map(({ work }) => work[slot]));
    const error = Math.sqrt((varianceOf(freezing) + varianceOf(melting)) / pairs) || 0;
    return { x: windows[slot][1], y: meanOf(freezing) - meanOf(melting), error };
  });
  const works = paths.worksIn(0);
  const centre = meanOf(works);
  const [freezing, melting] = [0, 1].map((direction) =>
    spread(range(pairs), MAX_PAIRS).map((pair) => ({ x: pair + 1, y: works[2 * pair + direction] - centre })),
  );
  return [
    {
      axes: { x: { label: 'centre of the window, S' }, y: { label: 'freezing less melting, in ln Z' } },
      marks: [Plot.ruleY([0], { stroke: COLOURS.faint }), band(gaps, COLOURS.ink), curve(gaps, COLOURS.ink)],
    },
    {
      axes: { x: { label: 'pair of drags' }, y: { label: 'work, less its mean' } },
      marks: [points(freezing, COLOURS.hot), rings(melting, COLOURS.cold)],
    },
  ];
}

export function dragFigures({ inquiry }: SystemView): SystemFigure[] {
  const [part] = inquiry.evidence.parts;
  if (!part) return [];
  return [
    {
      name: 'drags',
      title: 'The two directions',
      caption:
        'Left: the gap between the mean works, summed from β = 0. It rises where the drags are too fast. Right: the work of each drag across the transition. The two clouds must overlap.',
      legend: [
        { label: 'freezing', colour: COLOURS.hot, symbol: 'dot' },
        { label: 'melting', colour: COLOURS.cold, symbol: 'ring' },
      ],
      panels: spread((part.of as Dragged).used, 2).flatMap(panelsOf),
    },
  ];
}
