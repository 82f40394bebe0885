// The autocorrelation of the action, and its integrated time against β.
import * as Plot from '@observablehq/plot';
import { METHODS } from '../../mcmc/method-list.js';
import { meanOf } from '../../support/lists.js';
import { COLOURS, type Panel } from '../drawing/figure.js';
import { curve, points, rings, type Datum } from '../drawing/marks.js';
import { autocorrelation } from './autocorrelation.js';
import { trackGroups, type SystemFigure, type SystemView } from './system-view.js';
import type { Track } from './tracks.js';

const LAG_GROWTH = 1.08;
/** The curve goes on to this many times the lag at which it first falls to zero. */
const OVERSHOOT = 3;

function correlationCurve(tracks: Track[]): Datum[] {
  const moving = tracks
    .map((track) => ({ rho: autocorrelation(track.actions), sweeps: track.stride * track.survey.chain.thin }))
    .filter(({ rho }) => Number.isFinite(rho[0]));
  if (moving.length === 0) return [];
  const step = Math.max(...moving.map(({ sweeps }) => sweeps));
  let end = Math.min(...moving.map(({ rho, sweeps }) => (rho.length * sweeps) / 4));
  const data: Datum[] = [];
  for (let lag = 1; lag * step <= end; lag = Math.ceil(lag * LAG_GROWTH)) {
    const x = lag * step;
    const y = meanOf(moving.map(({ rho, sweeps }) => rho[Math.round(x / sweeps)]));
    data.push({ x, y });
    if (y <= 0) end = Math.min(end, Math.max(OVERSHOOT * x, 10 * step));
  }
  return data;
}

function timePanel({ tables, surveys }: SystemView): Panel[] {
  const rows = tables.averages.filter((row) => row.observable === 'action' && row.tau !== null);
  const times = (trusted: boolean) =>
    rows
      .filter((row) => !row.warning === trusted)
      .map((row) => ({ x: row.beta, y: row.tau! * surveys[0].chain.thin }));
  if (rows.length < 2) return [];
  const logs = [...times(true), ...times(false)].map(({ y }) => Math.log10(y));
  const domain = [10 ** Math.floor(Math.min(...logs)), 10 ** Math.ceil(Math.max(...logs))];
  return [
    {
      axes: { x: { label: 'β' }, y: { label: 'τ = 1 + 2 Σ ρ, in sweeps', type: 'log', domain } },
      marks: [points(times(true), COLOURS.ink), rings(times(false), COLOURS.ink)],
    },
  ];
}

export function correlationFigures(view: SystemView): SystemFigure[] {
  if (METHODS[view.key.method].weight === 'driven') return [];
  const groups = trackGroups(view)
    .map((group) => ({ ...group, data: correlationCurve(group.tracks) }))
    .filter(({ data }) => data.length > 0);
  if (groups.length === 0) return [];
  const times = timePanel(view);
  const ringed = view.tables.averages.some(
    (row) => row.observable === 'action' && row.tau !== null && row.warning,
  );
  return [
    {
      name: 'autocorrelation',
      title: 'Autocorrelation of the action',
      caption: `Over the rows after the cut.${times.length > 0 ? ` Right: the integrated time${ringed ? '; a ring marks chains that carry a warning' : ''}.` : ''}`,
      legend: groups,
      panels: [
        {
          axes: {
            x: { label: 'lag in sweeps', type: 'log' },
            y: { label: 'autocorrelation ρ', domain: [-0.2, 1] },
          },
          marks: [
            Plot.ruleY([0], { stroke: COLOURS.faint }),
            ...groups.map(({ data, colour }) =>
              curve(
                data.map(({ x, y }) => ({ x, y: y < -0.2 ? NaN : y })),
                colour,
              ),
            ),
          ],
        },
        ...times,
      ],
    },
  ];
}
