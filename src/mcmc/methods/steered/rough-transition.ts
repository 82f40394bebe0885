// Where a few fast drags put the transition. It only chooses a range and a path, and is never reported.
import { maxIndex } from 'd3-array';
import { range } from 'es-toolkit/math';
import { logSumExp, sumOf } from '../../../support/lists.js';
import { energyIn, type Window } from './protocol.js';

/** A window with its −ln Z, and the actions that drags had in it. */
export interface Visit {
  window: Window;
  freeEnergy: number;
  actions: number[];
}

export interface RoughTransition {
  /** The β on each side of the maximum of Var(S), the hot one first. That is 0 if Var(S) only falls. */
  feet: [hot: number, cold: number];
  meanAction: (beta: number) => number;
}

const STEP = 1.02;
const STEPS = 350;
/** A maximum must stand this far above Var(S) at β = 0, unless a valley parts them. */
const PROMINENCE = 1.05;
/** The feet lie at least this far out, as a factor. Fast drags melt late, so the cold side needs its margin. */
const MARGINS = { hot: 0.8, cold: 1.15 };
/** The specific heat peaks after Var(S), and is taken in unless it lies further out than this. */
const MAX_HEAT_DELAY = 3;

/** Undefined if the specific heat still rises near `furthest`. */
export function roughTransition(visits: readonly Visit[], furthest: number): RoughTransition | undefined {
  const actions = visits.flatMap((visit) => visit.actions);
  const logMixture = actions.map((action) =>
    logSumExp(visits.map(({ window, freeEnergy }) => freeEnergy - energyIn(window, action))),
  );
  const meanAction = (beta: number) => {
    const logs = actions.map((action, k) => -beta * action - logMixture[k]);
    const logTotal = logSumExp(logs);
    return sumOf(actions.map((action, k) => action * Math.exp(logs[k] - logTotal)));
  };

  // Differences of the mean action cannot step over a narrow peak, as values of Var(S) would.
  const grid = range(STEPS + 1).map((k) => furthest * STEP ** (k - STEPS));
  const means = grid.map(meanAction);
  const variances = range(STEPS).map((k) => (means[k] - means[k + 1]) / (grid[k + 1] - grid[k]));
  const heatTop = maxIndex(variances, (variance, k) => variance * grid[k] ** 2);
  let top = maxIndex(variances);
  if (variances[top] < PROMINENCE * variances[0])
    for (top = heatTop; variances[top - 1] > variances[top];) top--;
  const foot = (step: number) => {
    let k = top;
    while (variances[k + step] < variances[k] && variances[k] > variances[top] / 2) k += step;
    return k;
  };

  const [hotFoot, coldFoot] = [foot(-1), foot(1)];
  const heat = top === 0 || grid[heatTop] / grid[top] < MAX_HEAT_DELAY ? heatTop : top;
  const size = (k: number) => Math.abs(grid[k]);
  const hot = hotFoot === 0 ? 0 : Math.min(size(hotFoot), MARGINS.hot * size(top));
  const cold = Math.max(size(coldFoot + 1), MARGINS.cold * size(Math.max(top, heat) + 1));
  if (!(cold <= Math.abs(furthest))) return undefined;
  return { feet: [Math.sign(furthest) * hot, Math.sign(furthest) * cold], meanAction };
}
