// One estimate of the density of states, and the canonical averages that follow from it at any β.
import { fluctuationsOf, type Fluctuations } from './fluctuations.js';
import { Slot } from './histogram.js';

/** The bins that hold rows, in ascending order. */
export interface Bins {
  /** Position among all bins of the histogram. */
  index: number[];
  centre: Float64Array;
  /** The mean of its rows. Weights are taken here, so binning errs only in second order. */
  action: Float64Array;
  stride: number;
}

const LOG_NEGLIGIBLE = -60;

export class Density {
  constructor(
    readonly bins: Bins,
    /** A record for each of `bins`, laid out as in the histogram. */
    readonly sums: Float64Array,
    readonly logMixture: Float64Array,
  ) {}

  rows(bin: number): number {
    return this.sums[bin * this.bins.stride + Slot.rows];
  }

  /** The weight of one row of each bin at `beta`, normalised over all rows, and ln Z. */
  rowWeights(beta: number): { weights: Float64Array; logPartition: number } {
    const { action } = this.bins;
    const weights = new Float64Array(action.length);
    let largest = -Infinity;
    for (let bin = 0; bin < action.length; bin++) {
      weights[bin] = -beta * action[bin] - this.logMixture[bin];
      if (weights[bin] > largest) largest = weights[bin];
    }
    let total = 0;
    for (let bin = 0; bin < action.length; bin++) {
      weights[bin] = weights[bin] - largest > LOG_NEGLIGIBLE ? Math.exp(weights[bin] - largest) : 0;
      total += weights[bin] * this.rows(bin);
    }
    for (let bin = 0; bin < action.length; bin++) weights[bin] /= total;
    return { weights, logPartition: largest + Math.log(total) };
  }

  /** The probability of each bin. */
  distribution(beta: number): Float64Array {
    return this.rowWeights(beta).weights.map((weight, bin) => weight * this.rows(bin));
  }

  /** Σ weight × the sum in `slot`. */
  weigh(weights: Float64Array, slot: number): number {
    const { stride } = this.bins;
    let sum = 0;
    for (let bin = 0; bin < weights.length; bin++) sum += weights[bin] * this.sums[bin * stride + slot];
    return sum;
  }

  actionMoments(beta: number, weights = this.rowWeights(beta).weights): Fluctuations & { action: number } {
    const { centre, stride } = this.bins;
    let action = this.weigh(weights, Slot.offset);
    for (let bin = 0; bin < weights.length; bin++) action += weights[bin] * this.rows(bin) * centre[bin];
    let [second, third, fourth] = [0, 0, 0];
    for (let bin = 0; bin < weights.length; bin++) {
      const rows = weights[bin] * this.rows(bin);
      const offset = weights[bin] * this.sums[bin * stride + Slot.offset];
      const squared = weights[bin] * this.sums[bin * stride + Slot.squaredOffset];
      const x = centre[bin] - action;
      second += squared + x * (2 * offset + x * rows);
      third += x * (3 * squared + x * (3 * offset + x * rows));
      fourth += x * x * (6 * squared + x * (4 * offset + x * rows));
    }
    return { action, ...fluctuationsOf([1, 0, second, third, fourth], action, beta) };
  }
}
