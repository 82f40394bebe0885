// The maximum over β of a reweighted fluctuation, with the jackknife errors of its place and its height.
import type { Density } from './density.js';
import { jackknife, type Estimate } from './jackknife.js';
import type { Reweighting } from './reweighting.js';

const GRID_POINTS = 301;
const GOLDEN = (Math.sqrt(5) - 1) / 2;
const GOLDEN_STEPS = 30;

export type Range = readonly [number, number];

export function evenlySpaced([from, to]: Range, count: number): number[] {
  return Array.from({ length: count }, (_, k) =>
    Number((from + ((to - from) * k) / (count - 1)).toPrecision(14)),
  );
}

function goldenSection(curve: (x: number) => number, [from, to]: Range): number {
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
  return (from + to) / 2;
}

export class Peak {
  readonly beta: number;
  readonly atEdge: boolean;
  /** Where the curve falls away on both sides, down to half its height. */
  readonly feet: Range;

  /** The highest maximum in `range`, or the one that lies uphill of `near`. */
  constructor(
    readonly reweighting: Reweighting,
    readonly quantity: 'action_variance' | 'specific_heat',
    range: Range,
    near?: number,
  ) {
    const grid = evenlySpaced(range, GRID_POINTS);
    const heights = grid.map((beta) => this.heightAt(reweighting.whole, beta));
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
    this.atEdge = top === 0 || top === GRID_POINTS - 1;
    this.beta = this.atEdge ? grid[top] : this.#place(reweighting.whole);
  }

  heightAt(density: Density, beta: number): number {
    return density.actionMoments(beta)[this.quantity];
  }

  #place(density: Density): number {
    return goldenSection((beta) => this.heightAt(density, beta), this.feet);
  }

  estimate(): { beta: Estimate; height: Estimate } {
    const { whole, replicates } = this.reweighting;
    const places = replicates.map((density) => this.#place(density));
    const heights = replicates.map((density, k) => this.heightAt(density, places[k]));
    return {
      beta: jackknife(this.beta, places),
      height: jackknife(this.heightAt(whole, this.beta), heights),
    };
  }
}
