// One estimate of the density of states, and the canonical averages that follow from it at any β.
import { fluctuationsOf, type Fluctuations } from '../statistics/fluctuations.js';
import { POWERS, Slot, type Bins } from './histogram.js';

export type ActionMoments = Fluctuations & { action: number };

const LOG_NEGLIGIBLE = -60;

export const rowsIn = ({ action, stride }: Bins, sums: Float64Array): Float64Array =>
  action.map((_, bin) => sums[bin * stride + Slot.rows]);

export class Density {
  /** In each bin. The density of states is this over the mixture. */
  readonly rows: Float64Array;
  readonly logMixture: Float64Array;

  /** `sums` has a record for each of `bins`. */
  constructor(
    readonly bins: Bins,
    readonly sums: Float64Array,
    logMixture: Float64Array,
  ) {
    this.rows = rowsIn(bins, sums);
    this.logMixture = logMixture.map((log, bin) => (this.rows[bin] > 0 ? log : Infinity));
  }

  /** The weight of one row of each bin at `beta`, normalised over all rows, and ln Z. */
  rowWeights(beta: number): { weights: Float64Array; logPartition: number } {
    const { rows, logMixture, bins } = this;
    const weights = new Float64Array(rows.length);
    let [largest, total] = [-Infinity, 0];
    for (let bin = 0; bin < rows.length; bin++) {
      weights[bin] = -beta * bins.action[bin] - logMixture[bin];
      if (weights[bin] > largest) largest = weights[bin];
    }
    for (let bin = 0; bin < rows.length; bin++) {
      weights[bin] = weights[bin] - largest > LOG_NEGLIGIBLE ? Math.exp(weights[bin] - largest) : 0;
      total += weights[bin] * rows[bin];
    }
    for (let bin = 0, scale = 1 / total; bin < rows.length; bin++) weights[bin] *= scale;
    return { weights, logPartition: largest + Math.log(total) };
  }

  /** ln of the probability of each bin, also where that is too small to count in any average. */
  logDistribution(beta: number): Float64Array {
    const { logPartition } = this.rowWeights(beta);
    return this.rows.map(
      (rows, bin) => Math.log(rows) - beta * this.bins.action[bin] - this.logMixture[bin] - logPartition,
    );
  }

  distribution(beta: number): Float64Array {
    return this.rowWeights(beta).weights.map((weight, bin) => weight * this.rows[bin]);
  }

  /** Gives the mean of a power of any observable. */
  meansUnder(weights: Float64Array): (observable: string, power?: number) => number {
    const [{ sums }, { stride, observables }] = [this, this.bins];
    const record = new Float64Array(stride);
    for (let bin = 0; bin < weights.length; bin++)
      if (weights[bin] > 0)
        for (let slot = 0; slot < stride; slot++) record[slot] += weights[bin] * sums[bin * stride + slot];
    return (observable, power = 1) => {
      const slot = Slot.observables + POWERS * observables.indexOf(observable);
      return record[slot + power] / record[slot];
    };
  }

  actionMoments(beta: number, weights = this.rowWeights(beta).weights): ActionMoments {
    const [{ sums, rows }, { edges, stride }] = [this, this.bins];
    let [action, second, third, fourth] = [0, 0, 0, 0];
    for (let bin = 0; bin < weights.length; bin++)
      action += weights[bin] * (rows[bin] * edges[bin] + sums[bin * stride + Slot.offset]);
    for (let bin = 0; bin < weights.length; bin++) {
      const share = weights[bin] * rows[bin];
      const offset = weights[bin] * sums[bin * stride + Slot.offset];
      const squared = weights[bin] * sums[bin * stride + Slot.squaredOffset];
      const x = edges[bin] - action;
      second += squared + x * (2 * offset + x * share);
      third += x * (3 * squared + x * (3 * offset + x * share));
      fourth += x * x * (6 * squared + x * (4 * offset + x * share));
    }
    return { action, ...fluctuationsOf([1, 0, second, third, fourth], action, beta) };
  }
}
