// Hasse diagrams: an element is a dot, a link is a line, and time runs upwards.
import * as Plot from '@observablehq/plot';
import { COLOURS, type Panel } from '../drawing/figure.js';
import { numberLabel } from '../drawing/labels.js';
import { levelPlaces, lightConePlaces, type Place } from '../drawing/levels.js';
import { curve, type Datum } from '../drawing/marks.js';
import type { Specimen } from './specimens.js';
import type { SystemFigure, SystemView } from './system-view.js';

/** Beyond this a diagram is a solid blot, and its file is large. */
const MAX_LINKS = 12_000;
const SPINS = [
  { spin: 1, label: 'spin up', colour: COLOURS.hot },
  { spin: -1, label: 'spin down', colour: COLOURS.cold },
];

/** Levels are shifted unevenly, so that a link which skips one does not run through an element. */
const shifted = ({ x, y }: Place): Place => ({ x: x + 0.2 * Math.sin(y * y), y });

function hassePanel(specimen: Specimen, index: number): Panel {
  const { set, permutation, label, action, phase, spins } = specimen;
  const links = set.links();
  const places = permutation ? lightConePlaces(permutation) : levelPlaces(set, links).map(shifted);
  const count = links.length / 2;
  const stride = Math.ceil(count / MAX_LINKS);
  const segments: Datum[] = [];
  for (let link = 0; link < count; link += stride) {
    segments.push(places[links[2 * link]], places[links[2 * link + 1]], { x: NaN, y: NaN });
  }
  const dots = (some: Place[], fill: string) =>
    Plot.dot(some, { x: 'x', y: 'y', r: Math.min(3.2, 24 / Math.sqrt(set.n)), fill });
  return {
    title: `${label}${Number.isNaN(action) ? '' : `: S = ${numberLabel(action)}`}${stride > 1 ? `, 1 link in ${stride}` : ''}`,
    marks: [
      curve(segments, '#555555', {
        strokeWidth: Math.min(0.8, 6 / Math.sqrt(segments.length / 3 + 1)),
        strokeOpacity: 0.7,
      }),
      spins
        ? SPINS.map(({ spin, colour }) =>
            dots(
              places.filter((_, element) => spins[element] === spin),
              colour,
            ),
          )
        : dots(places, COLOURS[phase ?? (index ? 'cold' : 'hot')]),
    ],
  };
}

export function hasseFigures({ specimens }: SystemView): SystemFigure[] {
  if (specimens.length === 0) return [];
  const layout = specimens[0].permutation
    ? 'at their light-cone coordinates'
    : 'on the level of the longest chain below them';
  const choice = specimens[0].phase
    ? 'The stored states nearest to the mean action at each end of the range of β. '
    : '';
  return [
    {
      name: 'hasse',
      title: 'Hasse diagrams',
      caption: `${choice}Elements stand ${layout}, lines are links, and time runs upwards.`,
      legend: SPINS.filter(({ spin }) => specimens.some(({ spins }) => spins?.includes(spin))).map(
        ({ label, colour }) => ({ label, colour, symbol: 'dot' }),
      ),
      panels: specimens.map(hassePanel),
    },
  ];
}
