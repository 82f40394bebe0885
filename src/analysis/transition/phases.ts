// The two phases in the distribution of the action at a transition, and the barrier between them.
import { memoize } from 'es-toolkit/function';
import { range } from 'es-toolkit/math';
import { solverOf } from '../../support/linear-equations.js';
import { sumOf } from '../../support/lists.js';
import type { Density } from '../reweighting/density.js';
import type { Reweighted } from '../reweighting/reweighted.js';
import type { Estimate } from '../statistics/jackknife.js';

const POINTS_PER_BANDWIDTH = 3;
const KERNEL_REACH = 5;
/** A dip counts as a valley at this many standard errors, and this depth in ln P. */
const SIGNIFICANCE = 3;
const MIN_BARRIER = 0.02;
/** Each extremum is fitted as far as ln P changes by this part of the barrier, and by this at the most. */
const FITTED = { part: 1 / 4, most: 1.5 };

export interface Phases {
  /** The mean action on each side of the overall mean. */
  cold: number;
  hot: number;
  /** Of the Gaussian that smooths P(S). */
  bandwidth: number;
}

export function phasesAt(whole: Density, beta: number): Phases {
  const { bins } = whole;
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
  const bandwidth = Math.max(Math.min(cold.width, hot.width) / 3, spacing, 2 * bins.evenWidth);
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
  // A valley may be too deep for doubles, so each point's sum is scaled by its largest term.
  const logProbabilities = density.logDistribution(beta);
  const [narrow, wide] = [1, 2].map((factor) => {
    const width = factor * POINTS_PER_BANDWIDTH;
    const length = Math.ceil((action[action.length - 1] - action[0]) / step) + 2 * margin + 2;
    const [largest, sums] = [new Float64Array(length).fill(-Infinity), new Float64Array(length)];
    logProbabilities.forEach((logProbability, bin) => {
      if (logProbability === -Infinity) return;
      const place = (action[bin] - from) / step;
      for (let k = Math.ceil(place - KERNEL_REACH * width); k <= place + KERNEL_REACH * width; k++) {
        const term = logProbability - 0.5 * ((k - place) / width) ** 2;
        const ratio = Math.exp(-Math.abs(term - largest[k]));
        sums[k] = term > largest[k] ? 1 + sums[k] * ratio : sums[k] + ratio;
        largest[k] = Math.max(largest[k], term);
      }
    });
    return sums.map((sum, k) => largest[k] + Math.log(sum / (width * step * Math.sqrt(2 * Math.PI))));
  });
  // Smoothing lowers a barrier by a term in bandwidth², which this cancels (Terrell and Scott, Ann. Stat. 8, 1160).
  return { from, step, logs: narrow.map((log, k) => (4 * log - wide[k]) / 3) };
}

type Smoothed = ReturnType<typeof smoothLogDistribution>;

/** The points of the smoothed ln P around the cold peak, the valley and the hot peak, and the tilt that levels them. */
interface Landscape {
  tilt: number;
  stretches: { middle: number; from: number; to: number }[];
}

/** By the common tangent of ln P over the middle. A change of β tilts ln P, so its ends are the peaks of equal height. */
function landscapeOf({ from, step, logs }: Smoothed, { cold, hot }: Phases): Landscape | undefined {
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
  let valley = left;
  for (let k = left + 1; k < right; k++) if (tilted(k) < tilted(valley)) valley = k;
  if (valley === left) return undefined;
  const depth = Math.min(FITTED.part * (tilted(left) - tilted(valley)), FITTED.most);
  const stretches = [left, valley, right].map((middle) => {
    const end = (side: number) => {
      let k = middle + 2 * side;
      while (Math.abs(tilted(k + side) - tilted(middle)) < depth) k += side;
      return k;
    };
    return { middle, from: end(-1), to: end(1) };
  });
  return { tilt, stretches };
}

/** The extremum of a cubic through the stretch. The extreme point itself would follow the noise, and raise the barrier. */
function extremumIn(logs: Float64Array, tilt: number, { middle, from, to }: Landscape['stretches'][0]) {
  const points = range(from, to + 1);
  const powers = points.map((k) => [0, 1, 2, 3].map((power) => ((k - middle) / (to - from)) ** power));
  const [a, b, c, d] = solverOf(powers)(points.map((k) => logs[k] - tilt * k));
  const x = -b / (c + Math.sign(c) * Math.sqrt(c * c - 3 * b * d));
  return { place: middle + x * (to - from), height: a + x * (b + x * (c + x * d)) };
}

function measure({ step, logs }: Smoothed, { tilt, stretches }: Landscape) {
  const [left, valley, right] = stretches.map((stretch) => extremumIn(logs, tilt, stretch));
  const slope = (right.height - left.height) / (right.place - left.place);
  return {
    shift: (tilt + slope) / step,
    latentHeat: (right.place - left.place) * step,
    barrier: left.height + slope * (valley.place - left.place) - valley.height,
  };
}

export interface DoublePeak {
  /** Where the peaks are equally high. */
  beta: number;
  latentHeat: Estimate;
  barrier: Estimate;
}

/** Undefined if P(S) has no significant valley near `beta`. */
export function findDoublePeak(part: Reweighted, beta: number, phases: Phases): DoublePeak | undefined {
  const smoothed = (density: Density) => smoothLogDistribution(density, beta, phases.bandwidth);
  const landscape = landscapeOf(smoothed(part.of.whole), phases);
  if (!landscape) return undefined;
  const measured = memoize((density: Density) => measure(smoothed(density), landscape));
  const whole = measured(part.of.whole);
  // A ripple between two levels of the action is no pair of phases.
  if (!(whole.barrier > MIN_BARRIER && whole.latentHeat > (phases.hot - phases.cold) / 2)) return undefined;
  const barrier = part.estimate((density) => measured(density).barrier);
  const latentHeat = part.estimate((density) => measured(density).latentHeat);
  const significant = whole.barrier > SIGNIFICANCE * (barrier.error ?? Infinity);
  return significant ? { beta: beta + whole.shift, latentHeat, barrier } : undefined;
}
