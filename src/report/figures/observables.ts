// Observables against β, for all sizes of one action: reweighted curves with error bands, and plain averages as points.
import { clamp } from 'es-toolkit/math';
import type { SystemAnalysis } from '../../analysis/analyze-system.js';
import { partAt } from '../../analysis/reweighting/reweighted.js';
import type { Estimate } from '../../analysis/statistics/jackknife.js';
import type { AverageRow, SystemKey } from '../../analysis/tables/results.js';
import { isVoid } from '../../analysis/verdict.js';
import { observableNamed } from '../../mcmc/ensemble-list.js';
import { parameterStem } from '../../mcmc/parameters.js';
import { isEntry } from '../../observables/entries.js';
import { ascendingSet, endsOf, evenlySpaced } from '../../support/lists.js';
import { orderedColour, type FigureSpec, type Panel } from '../drawing/figure.js';
import { observableLabel, parameterLabel } from '../drawing/labels.js';
import { DASHED, band, curve, points, rings, upright } from '../drawing/marks.js';

const POINTS_ACROSS_RANGE = 61;
const POINTS_ACROSS_PEAK = 41;
/** Two phases ΔS apart give Var(S) a peak whose half-width in β is 1.8 / ΔS. */
const PEAK_REACH = 6;
/** Spins may order before the range that was asked for, and then the curves begin at this part of that β. */
const SPIN_MARGIN = 0.6;

export interface Curves {
  key: SystemKey;
  reweighted: { beta: number; estimates: Map<string, Estimate & { warning: boolean }> }[];
  averages: AverageRow[];
  /** If it has converged. */
  betaC?: number;
}

export function curvesOf(
  { key, inquiry, range: sampled, tables }: SystemAnalysis,
  chosen?: readonly string[],
): Curves[] {
  const transition = tables.transitions.at(0);
  if (!(sampled[0] < sampled[1])) return [];
  const { parts } = inquiry.evidence;
  const ends = [
    ...sampled,
    ...tables.spin_transitions.flatMap((row) =>
      row.beta_c === null ? [] : [clamp(SPIN_MARGIN * row.beta_c, ...partAt(parts, row.beta_c).of.sampled)],
    ),
  ];
  const range = endsOf(ends);
  const { beta_c = null, hot_action = NaN, cold_action = NaN, converged } = transition ?? {};
  const reach = PEAK_REACH / (hot_action - cold_action);
  const peak = beta_c === null ? [] : evenlySpaced([beta_c - reach, beta_c + reach], POINTS_ACROSS_PEAK);
  const betas = ascendingSet([
    ...evenlySpaced(range, POINTS_ACROSS_RANGE),
    ...peak.filter((beta) => beta > range[0] && beta < range[1]),
  ]);
  const reweighted = betas.map((beta) => {
    const estimates = inquiry
      .reweightedTo(beta)
      .numbers.filter(({ observable }) => chosen?.includes(observable) ?? true)
      .map(({ observable, mean, error, breaches }) => {
        return [
          observable,
          { mean: isVoid(breaches) ? null : mean, error, warning: breaches.length > 0 },
        ] as const;
      });
    return { beta, estimates: new Map(estimates) };
  });
  return [{ key, reweighted, averages: tables.averages, betaC: converged ? beta_c! : undefined }];
}

function observablePanel(name: string, systems: Curves[]): Panel {
  const marks = systems.flatMap(({ reweighted, averages, betaC }, k) => {
    const colour = orderedColour(k, systems.length);
    const all = reweighted.map(({ beta, estimates }) => ({
      x: beta,
      y: estimates.get(name)?.mean ?? NaN,
      error: estimates.get(name)?.error,
    }));
    const solid = all.map((datum, at) =>
      reweighted[at].estimates.get(name)?.warning ? { ...datum, y: NaN } : datum,
    );
    const isSolid = (at: number) => !Number.isNaN(solid[at]?.y);
    const dashed = all.map((datum, at) =>
      [at - 1, at, at + 1].every(isSolid) ? { ...datum, y: NaN } : datum,
    );
    const plain = (warned: boolean) =>
      averages
        .filter((row) => row.observable === name && Boolean(row.warning) === warned)
        .map((row) => ({ x: row.beta, y: row.mean ?? NaN, error: row.error }));
    return [
      upright(betaC === undefined ? [] : [betaC], colour),
      band(solid, colour),
      curve(solid, colour),
      curve(dashed, colour, { ...DASHED, strokeWidth: 1 }),
      points(plain(false), colour, { r: 2 }),
      rings(plain(true), colour),
    ];
  });
  return { axes: { x: { label: 'β' }, y: { label: observableLabel(name) } }, marks };
}

/** `systems` differ only in N and method. */
export function observableFigure(systems: Curves[], ensemble: string): FigureSpec {
  const [{ key: first }] = systems;
  const { convention, method } = first;
  const names = new Set(systems.flatMap(({ reweighted }) => [...reweighted[0].estimates.keys()]));
  const oneMethod = systems.every(({ key }) => key.method === method);
  const drawn = [...names].filter((name) => observableNamed(name)?.label !== null && !isEntry(name));
  const estimates = systems.flatMap(({ reweighted }) =>
    reweighted.flatMap(({ estimates }) => drawn.flatMap((name) => estimates.get(name) ?? [])),
  );
  const averages = systems.flatMap((system) =>
    system.averages.filter((row) => drawn.includes(row.observable)),
  );
  const sentences = [
    'Curves are reweighted from all rows.',
    estimates.some(({ warning }) => !warning) && 'Bands are one standard error.',
    estimates.some(({ warning, mean }) => warning && mean !== null) && 'A dashed curve is not to be trusted.',
    systems.some(({ betaC }) => betaC !== undefined) && 'A dotted upright line marks β_c.',
    averages.some((row) => !row.warning) && 'Points are plain averages at the sampled β.',
    averages.some((row) => row.warning) && 'Rings are plain averages that carry a warning.',
  ];
  return {
    name: `observables-${parameterStem(first)}`,
    title: `Observables against β at ${parameterLabel(first)}`,
    subject: `${ensemble}, ${parameterLabel(first)}, ${oneMethod ? `${method}, ` : ''}${convention} convention`,
    caption: sentences.filter(Boolean).join(' '),
    legend: systems.map(({ key }, k) => ({
      label: `N = ${key.n}${oneMethod ? '' : `, ${key.method}`}`,
      colour: orderedColour(k, systems.length),
    })),
    panels: drawn.map((name) => observablePanel(name, systems)),
  };
}
