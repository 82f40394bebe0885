// One estimate of the density of states, and the canonical averages that follow from it at any β.
import { fluctuationsOf, type Fluctuations } from '../statistics/fluctuations.js';
import { Slot, type Bins } from './histogram.js';

export type ActionMoments = Fluctuations & { action: number };

const LOG_NEGLIGIBLE = -60;

export class Density {
  /** In each bin. */
  readonly rows: Float64Array;

  constructor(
    readonly bins: Bins,
    /** A record for each of `bins`, laid out as in the histogram. */
    readonly sums: Float64Array,
    readonly logMixture: Float64Array,
  ) {
    this.rows = rowsIn(bins, sums);
  }

  /** The weight of one row of each bin at `beta`, normalised over all rows, and ln Z. */
  rowWeights(beta: number): { weights: Float64Array; logPartition: number } {
    const { rows, logMixture } = this;
    const { action } = this.bins;
    const weights = new Float64Array(action.length);
    let largest = -Infinity;
    for (let bin = 0; bin < action.length; bin++) {
      weights[bin] = -beta * action[bin] - logMixture[bin];
      if (weights[bin] > largest) largest = weights[bin];
    }
    let total = 0;
    for (let bin = 0; bin < action.length; bin++) {
      weights[bin] = weights[bin] - largest > LOG_NEGLIGIBLE ? Math.exp(weights[bin] - largest) : 0;
      total += weights[bin] * rows[bin];
    }
    for (let bin = 0, scale = 1 / total; bin < action.length; bin++) weights[bin] *= scale;
    return { weights, logPartition: largest + Math.log(total) };
  }

  /** The probability of each bin. */
  distribution(beta: number): Float64Array {
    return this.rowWeights(beta).weights.map((weight, bin) => weight * this.rows[bin]);
  }

  /** Its logarithm, also where that is too small to count in any average. */
  logDistribution(beta: number): Float64Array {
    const { logPartition } = this.rowWeights(beta);
    return this.bins.action.map(
      (action, bin) => Math.log(this.rows[bin]) - beta * action - this.logMixture[bin] - logPartition,
    );
  }

  /** Σ weight × the sum in `slot`. */
  weigh(weights: Float64Array, slot: number): number {
    const { sums } = this;
    const { stride } = this.bins;
    let sum = 0;
    for (let bin = 0; bin < weights.length; bin++) sum += weights[bin] * sums[bin * stride + slot];
    return sum;
  }

  actionMoments(beta: number, weights = this.rowWeights(beta).weights): ActionMoments {
    const { sums, rows } = this;
    const { edges, stride } = this.bins;
    let action = this.weigh(weights, Slot.offset);
    for (let bin = 0; bin < weights.length; bin++) action += weights[bin] * rows[bin] * edges[bin];
    const central = Float64Array.of(1, 0, 0, 0, 0);
    for (let bin = 0; bin < weights.length; bin++) {
      const share = weights[bin] * rows[bin];
      const offset = weights[bin] * sums[bin * stride + Slot.offset];
      const squared = weights[bin] * sums[bin * stride + Slot.squaredOffset];
      const x = edges[bin] - action;
      central[2] += squared + x * (2 * offset + x * share);
      central[3] += x * (3 * squared + x * (3 * offset + x * share));
      central[4] += x * x * (6 * squared + x * (4 * offset + x * share));
    }
    return { action, ...fluctuationsOf(central, action, beta) };
  }
}

export function rowsIn({ action, stride }: Bins, sums: Float64Array): Float64Array {
  return action.map((_, bin) => sums[bin * stride + Slot.rows]);
}
