// Multi-histogram reweighting of canonical and multicanonical rows alike, with jackknife errors.
import { meanOf, varianceOf } from '../../support/lists.js';
import { addSums, jackknife, leaveOneOut, type Estimate } from '../statistics/jackknife.js';
import { Density, rowsIn, type Bins } from './density.js';
import { solveFreeEnergies, type Solution } from './free-energies.js';
import { BINS, Slot, type Histogram, type Sampled } from './histogram.js';

const MIN_EFFECTIVE_SAMPLES = 20;

export interface Reweighted {
  beta: number;
  estimates: Map<string, Estimate>;
  effectiveSamples: number;
  extrapolated: boolean;
}

/** Makes neighbours equally likely halfway between their mean actions: for β, the trapezoid rule. */
function guessFreeEnergies(sampled: readonly Sampled[]): Float64Array {
  const order = [...sampled.keys()].sort((a, b) => sampled[a].meanAction - sampled[b].meanAction);
  const guess = new Float64Array(sampled.length);
  for (let k = 1; k < order.length; k++) {
    const [before, next] = [sampled[order[k - 1]], sampled[order[k]]];
    const middle = (before.meanAction + next.meanAction) / 2;
    const step = before.logWeight(middle) - next.logWeight(middle);
    guess[order[k]] = guess[order[k - 1]] + (Number.isFinite(step) ? step : 0);
  }
  return guess;
}

function occupiedBins(histogram: Histogram): Bins {
  const { stride } = histogram;
  const total = addSums(histogram.sums);
  const index = Array.from({ length: BINS }, (_, bin) => bin).filter((bin) => total[bin * stride] > 0);
  const centre = Float64Array.from(index, (bin) => histogram.centre(bin));
  const offsets = index.map((bin) => total[bin * stride + Slot.offset] / total[bin * stride + Slot.rows]);
  return { index, centre, action: centre.map((value, k) => value + offsets[k]), stride };
}

export class Reweighting {
  readonly bins: Bins;
  readonly binWidth: number;
  readonly observables: readonly string[];
  /** From all rows. */
  readonly whole: Density;
  /** With one block left out, for each block. Empty until `resample`. */
  replicates: Density[] = [];
  readonly #sums: Float64Array[];
  readonly #draws: Float64Array[];
  readonly #logWeights: Float64Array[];
  readonly #freeEnergies: Float64Array;

  constructor(histogram: Histogram) {
    const { stride, sampled } = histogram;
    this.bins = occupiedBins(histogram);
    this.binWidth = histogram.binWidth;
    this.observables = histogram.observables;
    this.#draws = histogram.draws;
    this.#sums = histogram.sums.map((all) => {
      const sums = new Float64Array(this.bins.index.length * stride);
      this.bins.index.forEach((bin, k) => {
        for (let slot = 0; slot < stride; slot++) sums[k * stride + slot] = all[bin * stride + slot];
      });
      return sums;
    });
    this.#logWeights = Array.from(this.bins.action, (action) =>
      Float64Array.from(sampled.map(({ logWeight }) => logWeight(action))),
    );
    const sums = addSums(this.#sums);
    const solution = this.#solve(sums, addSums(this.#draws), guessFreeEnergies(sampled));
    this.#freeEnergies = solution.freeEnergies;
    this.whole = new Density(this.bins, sums, solution.logMixture);
  }

  #solve(sums: Float64Array, draws: Float64Array, guess: Float64Array): Solution {
    const rows = rowsIn(this.bins, sums);
    return solveFreeEnergies({ logWeights: this.#logWeights, rows, draws }, guess);
  }

  /** Solves again without each of `blocks`, so that errors include those of the free energies. */
  resample(blocks: number): void {
    const draws = leaveOneOut(this.#draws, blocks);
    this.replicates = leaveOneOut(this.#sums, blocks).map(
      (sums, k) => new Density(this.bins, sums, this.#solve(sums, draws[k], this.#freeEnergies).logMixture),
    );
  }

  estimate(measure: (density: Density) => number): Estimate {
    return jackknife(measure(this.whole), this.replicates.map(measure));
  }

  /** How many rows carry the weight (Kish), and how many independent ones its spread over the blocks implies. */
  support(beta: number): { rows: number; independent: number } {
    const { weights } = this.whole.rowWeights(beta);
    const squares = weights.map((weight) => weight ** 2);
    const shares = this.replicates.map((density) => 1 - density.weigh(weights, Slot.rows));
    return {
      rows: 1 / this.whole.weigh(squares, Slot.rows),
      independent: (shares.length * meanOf(shares) ** 2) / varianceOf(shares),
    };
  }

  #averages(density: Density, beta: number): Map<string, number> {
    const { weights } = density.rowWeights(beta);
    const averages = new Map(Object.entries(density.actionMoments(beta, weights)));
    this.observables.forEach((name, k) => {
      const slot = Slot.observables + 2 * k;
      averages.set(name, density.weigh(weights, slot) / density.weigh(weights, slot + 1));
    });
    return averages;
  }

  at(beta: number): Reweighted {
    const replicates = this.replicates.map((density) => this.#averages(density, beta));
    const estimates = new Map<string, Estimate>();
    for (const [name, value] of this.#averages(this.whole, beta)) {
      const values = replicates.map((averages) => averages.get(name)!);
      estimates.set(name, jackknife(value, values));
    }
    const { rows, independent } = this.support(beta);
    const effectiveSamples = Math.min(rows, independent) || 0;
    return { beta, estimates, effectiveSamples, extrapolated: effectiveSamples < MIN_EFFECTIVE_SAMPLES };
  }
}
