// Multi-histogram reweighting of canonical and multicanonical rows alike, with jackknife errors.
import { meanOf, sumOf, varianceOf } from '../../support/lists.js';
import { sharedObservables, sourcesOf, type BetaRange, type Source } from '../chains/sources.js';
import type { Survey } from '../chains/survey.js';
import { fluctuationsOf } from '../statistics/fluctuations.js';
import { BLOCKS, addSums, leaveOneOut, mixingOf, type Mixing } from '../statistics/jackknife.js';
import { orderParameterOf } from '../statistics/order-parameter.js';
import { Density, rowsIn } from './density.js';
import { solveFreeEnergies, type Solution } from './free-energies.js';
import { Slot, binRows, type Bins, type Histogram } from './histogram.js';
import { Reweighted } from './reweighted.js';

/** Two sources overlap if they share this part of the smaller one's rows, or this many independent samples. */
const MIN_OVERLAP = { part: 0.03, samples: 20 };

/** Makes neighbours equally likely halfway between their mean actions: for β, the trapezoid rule. */
function guessFreeEnergies(sampled: readonly Source[]): Float64Array {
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

export class Reweighting extends Reweighted {
  readonly bins: Bins;
  readonly whole: Density;
  readonly range: BetaRange;
  readonly sampled: BetaRange;
  protected readonly observables: string[];
  readonly #logWeights: Float64Array[];
  readonly #freeEnergies: Float64Array;
  readonly #shares: Float64Array[] = [];
  #replicates?: Density[];

  constructor(
    readonly sources: readonly Source[],
    private readonly histogram: Histogram,
  ) {
    super(orderParameterOf(sources[0].members[0].survey.chain));
    this.bins = histogram.bins;
    this.observables = histogram.observables;
    const sums = addSums(histogram.sums);
    this.range = this.sampled = [
      Math.min(...sources.map(({ range }) => range[0])),
      Math.max(...sources.map(({ range }) => range[1])),
    ];
    this.#logWeights = Array.from(this.bins.action, (value) =>
      Float64Array.from(sources, ({ logWeight }) => logWeight(value)),
    );
    const solution = this.#solve(sums, addSums(histogram.draws), guessFreeEnergies(sources));
    this.#freeEnergies = solution.freeEnergies;
    this.whole = new Density(this.bins, sums, solution.logMixture);
  }

  #solve(sums: Float64Array, draws: Float64Array, guess: Float64Array): Solution {
    return solveFreeEnergies({ logWeights: this.#logWeights, rows: rowsIn(this.bins, sums), draws }, guess);
  }

  /** Solved again without each block, so that errors include those of the free energies. */
  get replicates(): Density[] {
    if (this.#replicates) return this.#replicates;
    const draws = leaveOneOut(this.histogram.draws, BLOCKS);
    return (this.#replicates = leaveOneOut(this.histogram.sums, BLOCKS).map(
      (sums, k) => new Density(this.bins, sums, this.#solve(sums, draws[k], this.#freeEnergies).logMixture),
    ));
  }

  /** The part of a bin's rows that each source is expected to give. */
  #sharesIn(bin: number): Float64Array {
    const offset = this.whole.logMixture[bin];
    return (this.#shares[bin] ??= this.#logWeights[bin].map(
      (log, k) => this.sources[k].rows * Math.exp(log + this.#freeEnergies[k] - offset),
    ));
  }

  contributions(beta: number, power: number): Float64Array {
    const { action } = this.whole.actionMoments(beta);
    const terms = this.whole
      .distribution(beta)
      .map((probability, bin) => probability * (this.bins.action[bin] - action) ** power);
    const total = sumOf(terms);
    const parts = new Float64Array(this.sources.length);
    terms.forEach((term, bin) => {
      if (term > 1e-9 * total)
        this.#sharesIn(bin).forEach((share, k) => (parts[k] += (term / total) * share));
    });
    return parts;
  }

  /** The sources, in groups between which the rows fix no free energy. */
  overlapping(): Source[][] {
    const { sources } = this;
    const shared = sources.map(() => new Float64Array(sources.length));
    this.whole.rows.forEach((rows, bin) => {
      const shares = this.#sharesIn(bin);
      const present = [...shares.keys()].filter((k) => shares[k] > 1e-9);
      for (const k of present) for (const l of present) shared[k][l] += rows * shares[k] * shares[l];
    });
    const taus = sources.map(({ members }) => Math.max(...members.map(({ survey }) => survey.tau || 1)));
    // Walkers over the same β are judged by their round trips.
    const joined = (k: number, l: number) =>
      shared[k][l] >= MIN_OVERLAP.part * Math.min(sources[k].rows, sources[l].rows) ||
      shared[k][l] >= MIN_OVERLAP.samples * Math.max(taus[k], taus[l]) ||
      Math.max(sources[k].range[0], sources[l].range[0]) <=
        Math.min(sources[k].range[1], sources[l].range[1]);
    const left = new Set(sources.keys());
    const groups: Source[][] = [];
    for (const first of left) {
      const group = new Set([first]);
      for (const k of group)
        for (const l of left) if ((l === first || joined(k, l)) && left.delete(l)) group.add(l);
      groups.push([...group].sort((a, b) => a - b).map((k) => sources[k]));
    }
    return groups;
  }

  /**
   * For each fine block, Σ weight × the sum in each slot, and then two more powers. The action's are about `origin`. Blocks differ in
   * their sources, which is no sign of slow mixing, so each is moved to what an even mixture would give.
   */
  #blockSums(weights: Float64Array, origin: number): Float64Array[] {
    const { edges, stride } = this.bins;
    const { sums: blocks, draws } = this.histogram;
    const carrying = [...weights.keys()].filter((bin) => weights[bin] * this.whole.rows[bin] > 1e-12);
    const weighed = (sums: Float64Array, share: (bin: number) => number = () => 1) => {
      const total = new Float64Array(stride + 2);
      for (const bin of carrying) {
        const [at, weight, x] = [bin * stride, weights[bin] * share(bin), edges[bin] - origin];
        if (sums[at + Slot.rows] === 0) continue;
        for (let slot = 0; slot < stride; slot++) total[slot] += weight * sums[at + slot];
        total[Slot.offset] += weight * x * sums[at + Slot.rows];
        total[Slot.squaredOffset] += weight * x * (2 * sums[at + Slot.offset] + x * sums[at + Slot.rows]);
        total[stride] += weight * x * x * x * sums[at + Slot.rows];
        total[stride + 1] += weight * x * x * x * x * sums[at + Slot.rows];
      }
      return total;
    };
    const ofSources = this.sources.map((_, k) => weighed(this.whole.sums, (bin) => this.#sharesIn(bin)[k]));
    return blocks.map((sums, block) => {
      const total = weighed(sums);
      ofSources.forEach((expected, k) => {
        const excess = draws[block][k] / this.sources[k].rows - 1 / blocks.length;
        for (let slot = 0; slot < total.length; slot++) total[slot] -= excess * expected[slot];
      });
      return total;
    });
  }

  /** Each quantity has its own τ: that of what the blocks add to it at this β. */
  protected mixingAt(beta: number): (name: string) => Mixing {
    const { weights } = this.whole.rowWeights(beta);
    const origin = this.whole.actionMoments(beta, weights).action;
    const blocks = this.#blockSums(weights, origin);
    const total = addSums(blocks);
    const ofRatio = (slot: number, count: number) =>
      mixingOf(blocks.map((sums) => sums[slot] - (sums[count] * total[slot]) / total[count]));
    const [action, variance] = [Slot.offset, Slot.squaredOffset].map((slot) => ofRatio(slot, Slot.rows));

    const fluctuations = leaveOneOut(blocks, blocks.length).map((sums) =>
      fluctuationsOf([...sums.subarray(0, Slot.observables), ...sums.subarray(-2)], origin, beta),
    );
    const binder = mixingOf(fluctuations.map((without) => without.binder_cumulant));

    // Besides τ: how many rows carry the weight (Kish), and how evenly it is spread over time.
    const shares = leaveOneOut(blocks, BLOCKS).map((sums) => 1 - sums[Slot.rows]);
    const rows =
      1 /
      this.whole.weigh(
        weights.map((weight) => weight ** 2),
        Slot.rows,
      );
    const most = Math.min(rows, (BLOCKS * meanOf(shares) ** 2) / varianceOf(shares)) || 0;
    return (name) => {
      const slot = Slot.observables + 2 * this.observables.indexOf(name);
      const own =
        slot >= Slot.observables
          ? ofRatio(slot, slot + 1)
          : ({ action, binder_cumulant: binder }[name] ?? variance);
      // An observable that is 0 in all the bins that carry weight rests on states that the blocks leave out.
      const patchy = own.patchy || (slot >= Slot.observables && total[slot] === 0);
      return { ...own, patchy, independent: Math.min(own.independent, most) };
    };
  }
}

/** One reweighting for each group of sources that overlap, in ascending order of β. */
export async function reweightingsOf(
  surveys: readonly Survey[],
  signal?: AbortSignal,
): Promise<Reweighting[]> {
  const of = async (sources: Source[]) =>
    new Reweighting(sources, await binRows(sources, sharedObservables(surveys), signal));
  const all = await of(sourcesOf(surveys));
  const groups = all.overlapping();
  if (groups.length === 1) return [all];
  const parts: Reweighting[] = [];
  for (const group of groups) parts.push(await of(group));
  return parts.sort((a, b) => a.range[0] - b.range[0]);
}
