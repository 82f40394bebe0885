// The maximum over β of a reweighted fluctuation, with the jackknife errors of its place and its height.
import { memoize, once } from 'es-toolkit/function';
import { clamp } from 'es-toolkit/math';
import { evenlySpaced, endsOf } from '../../support/lists.js';
import type { BetaRange } from '../chains/sources.js';
import type { ActionMoments, Density } from '../reweighting/density.js';
import type { Reweighted } from '../reweighting/reweighted.js';
import type { Quantity } from '../statistics/jackknife.js';
import type { SUSCEPTIBILITY } from '../statistics/fluctuations.js';

const COARSE_POINTS = 49;
/** Of (step in β × standard deviation of S)², between neighbours of the grid. */
const MAX_SQUARED_STEP = 0.1;
const MAX_HALVINGS = 24;
/** In standard errors, by which a maximum must stand above its curve. */
export const MIN_RISE = 2;
const GOLDEN = (Math.sqrt(5) - 1) / 2;
const GOLDEN_STEPS = 10;

/** A first-order peak can be narrower than any fixed step, but the fall of the mean action across it cannot hide. */
function gridFor<Moments extends ActionMoments>(
  momentsAt: (beta: number) => Moments,
  range: BetaRange,
): { beta: number; moments: Moments }[] {
  const pointAt = (beta: number) => ({ beta, moments: momentsAt(beta) });
  type Point = ReturnType<typeof pointAt>;
  const between = (from: Point, to: Point, halvings: number): Point[] => {
    const squaredStep = (to.beta - from.beta) * (from.moments.action - to.moments.action);
    if (!(squaredStep > MAX_SQUARED_STEP) || halvings === MAX_HALVINGS) return [];
    const middle = pointAt((from.beta + to.beta) / 2);
    return [...between(from, middle, halvings + 1), middle, ...between(middle, to, halvings + 1)];
  };
  const coarse = evenlySpaced(range, COARSE_POINTS).map(pointAt);
  return coarse.flatMap((point, k) => (k === 0 ? point : [...between(coarse[k - 1], point, 0), point]));
}

/** Golden sections, and then the vertex of a parabola. */
function placeOfMaximum(curve: (x: number) => number, [from, to]: BetaRange): number {
  let [left, right] = [to - GOLDEN * (to - from), from + GOLDEN * (to - from)];
  let [atLeft, atRight] = [curve(left), curve(right)];
  for (let step = 0; step < GOLDEN_STEPS; step++) {
    if (atLeft > atRight) {
      [to, right, atRight] = [right, left, atLeft];
      left = to - GOLDEN * (to - from);
      atLeft = curve(left);
    } else {
      [from, left, atLeft] = [left, right, atRight];
      right = from + GOLDEN * (to - from);
      atRight = curve(right);
    }
  }
  const middle = (left + right) / 2;
  const bend = 2 * curve(middle) - atLeft - atRight;
  return bend > 0 ? clamp(middle + ((right - left) * (atRight - atLeft)) / (4 * bend), from, to) : middle;
}

export class Peak {
  readonly range: BetaRange;
  readonly beta: number;
  readonly height: number;
  readonly atEdge: boolean;
  /** Where the curve falls away on both sides, down to half its height. */
  readonly feet: BetaRange;

  /** The highest maximum between these β, or the one that lies uphill of `near`. */
  constructor(
    readonly part: Reweighted,
    readonly quantity: 'action_variance' | 'specific_heat' | typeof SUSCEPTIBILITY,
    betas: readonly number[],
    near?: number,
    density: Density = part.of.whole,
  ) {
    const points = gridFor((beta) => part.fluctuations(density, beta), (this.range = endsOf(betas)));
    const grid = points.map(({ beta }) => beta);
    const heights = points.map(({ moments }) => moments[quantity]);
    let top =
      near === undefined ? heights.indexOf(Math.max(...heights)) : grid.findIndex((beta) => beta >= near);
    top = Math.max(top, 0);
    while (heights[top + 1] > heights[top]) top++;
    while (heights[top - 1] > heights[top]) top--;
    const foot = (step: number) => {
      let k = top;
      while (heights[k + step] < heights[k] && heights[k] > heights[top] / 2) k += step;
      return grid[k];
    };
    this.feet = [foot(-1), foot(1)];
    this.atEdge = top === 0 || top === grid.length - 1;
    this.beta = this.atEdge ? grid[top] : this.#place(density);
    this.height = this.#heightAt(density, this.beta);
  }

  #heightAt(density: Density, beta: number): number {
    return this.part.fluctuations(density, beta)[this.quantity];
  }

  #place(density: Density): number {
    return placeOfMaximum((beta) => this.#heightAt(density, beta), this.feet);
  }

  /** In standard errors, above the curve at `beta`. */
  riseAbove(beta: number): number {
    const { mean, error } = this.part.estimate(
      (density) => this.#heightAt(density, this.beta) - this.#heightAt(density, beta),
    );
    return mean! / (error ?? 0) || 0;
  }

  readonly estimate = once((): Record<'beta' | 'height', Quantity> => {
    const placeIn = memoize((density: Density) => this.#place(density));
    const height = this.part.estimate((density) => this.#heightAt(density, placeIn(density)));
    return { beta: this.part.estimate(placeIn), height };
  });
}
