// The two phases in the distribution of the action at a transition, and the barrier between them.
import { sumOf } from '../../support/lists.js';
import type { Density } from '../reweighting/density.js';
import type { Reweighted } from '../reweighting/reweighted.js';
import { jackknife, type Estimate } from '../statistics/jackknife.js';

const POINTS_PER_BANDWIDTH = 3;
const KERNEL_REACH = 5;
/** A dip counts as a valley at this many standard errors, and this depth in ln P. */
const SIGNIFICANCE = 3;
const MIN_BARRIER = 0.02;

export interface Phases {
  /** The mean action on each side of the overall mean. */
  cold: number;
  hot: number;
  /** Of the Gaussian that smooths P(S). */
  bandwidth: number;
}

export function phasesAt({ whole, bins }: Reweighted, beta: number): Phases {
  const probabilities = whole.distribution(beta);
  const expect = (term: (action: number, bin: number) => number) =>
    sumOf(probabilities.map((probability, bin) => probability * term(bins.action[bin], bin)));
  const mean = expect((action) => action);
  const [cold, hot] = [-1, 1].map((side) => {
    const onSide = (term: (action: number) => number) =>
      expect((s) => (side * (s - mean) >= 0 ? term(s) : 0));
    const share = onSide(() => 1);
    const centre = onSide((action) => action) / share || mean;
    return { centre, width: Math.sqrt(onSide((action) => (action - centre) ** 2) / share) || 0 };
  });
  // Narrow enough to keep the peaks' heights, and wide enough to hide the gaps of a discrete spectrum.
  const gap = (action: number, bin: number) =>
    Math.min(action - (bins.action[bin - 1] ?? -Infinity), (bins.action[bin + 1] ?? Infinity) - action);
  const spacing = bins.action.length > 1 ? expect(gap) : 0;
  const bandwidth = Math.max(Math.min(cold.width, hot.width) / 3, spacing, bins.coarseWidth / 2);
  return { cold: cold.centre, hot: hot.centre, bandwidth };
}

/** ln P(S) per unit of action, smoothed, at `from`, `from + step` and so on. Not finite far from any row. */
export function smoothLogDistribution(
  density: Density,
  beta: number,
  bandwidth: number,
): { from: number; step: number; logs: Float64Array } {
  const { action } = density.bins;
  const step = bandwidth / POINTS_PER_BANDWIDTH;
  const margin = 2 * KERNEL_REACH * POINTS_PER_BANDWIDTH;
  const from = action[0] - margin * step;
  const probabilities = density.distribution(beta);
  const [narrow, wide] = [1, 2].map((factor) => {
    const width = factor * POINTS_PER_BANDWIDTH;
    const values = new Float64Array(
      Math.ceil((action[action.length - 1] - action[0]) / step) + 2 * margin + 2,
    );
    probabilities.forEach((probability, bin) => {
      const place = (action[bin] - from) / step;
      const height = probability / (width * step * Math.sqrt(2 * Math.PI));
      for (let k = Math.ceil(place - KERNEL_REACH * width); k <= place + KERNEL_REACH * width; k++) {
        values[k] += height * Math.exp(-0.5 * ((k - place) / width) ** 2);
      }
    });
    return values;
  });
  // Smoothing lowers a barrier by a term in bandwidth², which this cancels (Terrell and Scott, Ann. Stat. 8, 1160).
  return { from, step, logs: narrow.map((value, k) => (4 * Math.log(value) - Math.log(wide[k])) / 3) };
}

/** The common tangent of ln P over `middle`. A change of β tilts ln P, so its ends are the peaks of equal height. */
function commonTangent(density: Density, beta: number, { cold, hot, bandwidth }: Phases) {
  const { from, step, logs } = smoothLogDistribution(density, beta, bandwidth);
  const middle = Math.floor(((cold + hot) / 2 - from) / step);
  const slope = (a: number, b: number) => (logs[b] - logs[a]) / (b - a);
  const hull: number[] = [];
  for (let k = 0; k < logs.length; k++) {
    if (!Number.isFinite(logs[k])) continue;
    while (hull.length > 1 && slope(hull.at(-2)!, hull.at(-1)!) <= slope(hull.at(-1)!, k)) hull.pop();
    hull.push(k);
  }
  const edge = hull.findIndex((k) => k > middle);
  const [left, right] = [hull[edge - 1], hull[edge]];
  const tilt = slope(left, right);
  const tilted = (k: number) => logs[k] - tilt * k;
  // The jackknife needs estimates that move smoothly, so each extremum is the vertex of a parabola.
  const vertex = (k: number) => {
    const [before, at, after] = [tilted(k - 1), tilted(k), tilted(k + 1)];
    const shift = (before - after) / (2 * (before - 2 * at + after));
    return { place: k + shift, height: at - ((before - after) * shift) / 4 };
  };
  let valley = left;
  for (let k = left + 1; k < right; k++) if (tilted(k) < tilted(valley)) valley = k;
  return {
    beta: beta + tilt / step,
    latentHeat: (vertex(right).place - vertex(left).place) * step,
    barrier: (vertex(left).height + vertex(right).height) / 2 - vertex(valley).height,
  };
}

export interface DoublePeak {
  /** Where the peaks are equally high. */
  beta: number;
  latentHeat: Estimate;
  barrier: Estimate;
}

/** Undefined if P(S) has no significant valley near `beta`. */
export function findDoublePeak(
  reweighting: Reweighted,
  beta: number,
  phases: Phases,
): DoublePeak | undefined {
  const whole = commonTangent(reweighting.whole, beta, phases);
  const replicates = reweighting.replicates.map((density) => commonTangent(density, beta, phases));
  const [latentHeat, barrier] = (['latentHeat', 'barrier'] as const).map((name) => {
    const values = replicates.map((replicate) => replicate[name]);
    return jackknife(whole[name], values, reweighting.wideningAt(beta));
  });
  const significant = whole.barrier > Math.max(SIGNIFICANCE * (barrier.error ?? Infinity), MIN_BARRIER);
  // A ripple between two levels of the action is no pair of phases.
  const spansPhases = whole.latentHeat > (phases.hot - phases.cold) / 2;
  return significant && spansPhases ? { beta: whole.beta, latentHeat, barrier } : undefined;
}
