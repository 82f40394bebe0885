// Histograms of the action as sampled, its reweighted distribution at the transition, and the density of states.
import { memoize } from 'es-toolkit/function';
import type { Density } from '../../analysis/reweighting/density.js';
import { addSums } from '../../analysis/statistics/jackknife.js';
import { smoothLogDistribution } from '../../analysis/transition/phases.js';
import { sumOf } from '../../support/lists.js';
import { COLOURS, type Panel } from '../drawing/figure.js';
import { betaLabel } from '../drawing/labels.js';
import { DASHED, band, curve, points } from '../drawing/marks.js';
import { trackGroups, type SystemFigure, type SystemView } from './system-view.js';

/** How far below the valley, or a single peak, ln P is drawn. */
const DEPTH = 4;

function transitionPanel({ candidate, tables }: SystemView): Panel[] {
  const transition = tables.transitions.at(0);
  const beta = transition?.beta_equal_height ?? transition?.beta_c;
  if (!transition || !candidate || typeof beta !== 'number') return [];
  const { part } = candidate.peak;
  const smoothed = memoize((density: Density) =>
    smoothLogDistribution(density, beta, candidate.phases.bandwidth),
  );
  const { from, step, logs } = smoothed(part.of.whole);
  const floor = Math.max(...logs.filter(Number.isFinite)) - DEPTH - (transition.barrier ?? DEPTH);
  const all = Array.from(logs, (log, k) => ({
    x: from + k * step,
    y: log >= floor ? log : NaN,
    error: part.estimate((density) => smoothed(density).logs[k]).error,
  }));
  const drawn = ({ y }: { y: number }) => !Number.isNaN(y);
  const data = all.slice(all.findIndex(drawn), all.findLastIndex(drawn) + 1);
  return [
    {
      title: `reweighted to ${betaLabel(beta)}${transition.converged ? '' : ', not converged'}`,
      axes: { x: { label: 'action S' }, y: { label: 'ln P(S)' } },
      marks: transition.converged
        ? [band(data, COLOURS.ink), curve(data, COLOURS.ink)]
        : [curve(data, COLOURS.ink, DASHED)],
    },
  ];
}

export function histogramFigures(view: SystemView): SystemFigure[] {
  const groups = trackGroups(view);
  if (groups.length === 0) return [];
  const histograms = groups.map(({ tracks, colour }) => {
    const [{ minAction, binWidth }] = tracks;
    const counts = [0, ...addSums(tracks.map((track) => track.counts)), 0];
    const scale = sumOf(counts) * binWidth;
    const data = counts.map((count, k) => ({
      x: minAction + (k - 0.5) * binWidth,
      y: count || counts[k - 1] || counts[k + 1] ? count / scale : NaN,
    }));
    return curve(data, colour, { curve: 'step', strokeWidth: 1.2 });
  });
  const reweighted = transitionPanel(view);
  const banded = view.tables.transitions.at(0)?.converged ? ', with a band of one standard error' : '';
  return [
    {
      name: 'histograms',
      title: 'Distribution of the action',
      caption: `The rows after the cut.${reweighted.length > 0 ? ` Right: all rows, reweighted to the transition and smoothed${banded}. Two peaks whose valley deepens with N mark a first-order transition.` : ''}`,
      legend: groups,
      panels: [
        {
          title: 'as sampled',
          axes: { x: { label: 'action S' }, y: { label: 'P(S)', zero: true } },
          marks: histograms,
        },
        ...reweighted,
      ],
    },
  ];
}

export function densityFigures({ tables }: SystemView): SystemFigure[] {
  const rows = tables.density_of_states.filter((row) => row.log_g !== null);
  if (tables.transitions.length === 0 || rows.length === 0) return [];
  const [sure, unsure] = [false, true].map((warned) =>
    rows
      .filter((row) => Boolean(row.warning) === warned)
      .map((row) => ({ x: row.action, y: row.log_g!, error: row.error })),
  );
  return [
    {
      name: 'density-of-states',
      title: 'Density of states',
      caption: `The share of the states in each bin, among the bins that were visited. Its slope is the β that favours that action.${unsure.length > 0 ? ' Grey bins carry a warning.' : ''}`,
      panels: [
        {
          axes: { x: { label: 'action S' }, y: { label: 'ln g(S)' } },
          marks: [points(sure, COLOURS.cold, { r: 1.2 }), points(unsure, COLOURS.faint, { r: 1.2 })],
        },
      ],
    },
  ];
}
