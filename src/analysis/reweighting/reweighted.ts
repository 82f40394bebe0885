// A system's rows as a density of states, with jackknife replicates. Every estimator comes to this.
import { bisectRight } from 'd3-array';
import { minBy } from 'es-toolkit/array';
import { memoize } from 'es-toolkit/function';
import { clamp, range } from 'es-toolkit/math';
import { groupBy, logSumExp, meanOf, productOf, sumOf, varianceOf } from '../../support/lists.js';
import type { BetaRange, Source } from '../chains/sources.js';
import type { Survey } from '../chains/survey.js';
import { orderParameterOf, withMomentSamples, type OrderParameter } from '../statistics/fluctuations.js';
import { jackknife, withUnseenEvents, type Quantity } from '../statistics/jackknife.js';
import type { DensityRow, Flags, SystemKey, Transition } from '../tables/results.js';
import type { ActionMoments, Density } from './density.js';

/** Those of the table of the density of states. */
const COARSE_BINS = 256;

export interface Densities {
  /** Of the chains that are used. */
  surveys: readonly Survey[];
  sources: readonly Pick<Source, 'beta' | 'range' | 'meanAction'>[];
  /** The β that were asked for, and those that were sampled. */
  range: BetaRange;
  sampled: BetaRange;
  /** From all rows, and without each block. */
  whole: Density;
  replicates: Density[];
  /** For each block, its rows in each bin, and whether the blocks follow each other in time. */
  blockRows: Float64Array[];
  serial: boolean;
  /** Densities that err in opposite ways, if there are such: the first puts a transition nearer to β = 0. */
  bounds?: readonly [Density, Density];
  /** How far its equations are from being solved. */
  residual?: number;
  /** The part that each source has in this central moment of the action at `beta`. Power 0 stands for the means. */
  contributions?(beta: number, power: number): ArrayLike<number>;
  /** The estimator's own columns, for a transition at this β. */
  describe?(beta: number): Partial<Transition>;
}

export class Reweighted {
  readonly order?: OrderParameter;

  constructor(readonly of: Densities) {
    this.order = orderParameterOf(of.surveys[0].chain);
  }

  /** Any quantity that follows from a density of states, with its error. */
  estimate(quantityOf: (density: Density) => number): Quantity {
    return jackknife(quantityOf(this.of.whole), this.of.replicates.map(quantityOf), this.of.serial);
  }

  /** The mean action, its fluctuations, and those of the order parameter. */
  fluctuations(
    density: Density,
    beta: number,
    weights = density.rowWeights(beta).weights,
  ): ActionMoments & Record<string, number> {
    const meanOf = this.order && density.meansUnder(weights);
    const means = this.order?.powers.map((name) => meanOf!(name));
    return { ...density.actionMoments(beta, weights), ...this.order?.fluctuations(means!) };
  }

  /** How many rows carry the weight (Kish), or how many visits, if it sits in few blocks. */
  #samplesAt(beta: number): number {
    const { whole, blockRows } = this.of;
    const { weights } = whole.rowWeights(beta);
    const shares = blockRows.map((rows) => productOf(rows, weights));
    const visits = (shares.length * meanOf(shares) ** 2) / varianceOf(shares);
    return (
      Math.min(
        1 /
          productOf(
            whole.rows,
            weights.map((weight) => weight * weight),
          ),
        visits,
      ) || 0
    );
  }

  readonly at = memoize((beta: number): Map<string, Quantity> => {
    const averagesOf = memoize((density: Density) => {
      const { weights } = density.rowWeights(beta);
      const meanOf = density.meansUnder(weights);
      const means = density.bins.observables.map((name) => [name, meanOf(name)] as const);
      return new Map([...Object.entries(this.fluctuations(density, beta, weights)), ...means]);
    });
    const [{ whole }, most] = [this.of, this.#samplesAt(beta)];
    const moment = whole.meansUnder(whole.rowWeights(beta).weights);
    const variances = new Map([['action', averagesOf(whole).get('action_variance')!]]);
    for (const name of whole.bins.observables)
      variances.set(name, Math.max(moment(name, 2) - moment(name) ** 2, 0));
    const quantities = [...averagesOf(whole).keys()].map((name): [string, Quantity] => {
      const quantity = this.estimate((density) => averagesOf(density).get(name)!);
      return [
        name,
        withUnseenEvents({ ...quantity, variance: variances.get(name) }, most, whole.bins.steps.get(name)),
      ];
    });
    return withMomentSamples(new Map(quantities));
  });

  /** In coarse bins. Errors are relative to Z at `anchor`, which the rows fix well, whereas Z(0) may hang on a few. */
  densityOfStates(anchor: number): (Omit<DensityRow, keyof (SystemKey & Flags)> & { log_g: number })[] {
    const { whole, range: asked } = this.of;
    const [{ bins }, logTotal] = [whole, whole.rowWeights(0).logPartition];
    const logAnchor = memoize((density: Density) => density.rowWeights(clamp(anchor, ...asked)).logPartition);
    const coarseEdges = range(COARSE_BINS).map((k) => bins.least + (k / COARSE_BINS) * bins.span);
    const coarseOf = (bin: number) => bisectRight(coarseEdges, bins.edges[bin]);
    return groupBy(bins.edges.keys(), coarseOf).map((merged) => {
      const logsIn = ({ rows, logMixture }: Density) =>
        merged.map((bin) => Math.log(rows[bin]) - logMixture[bin]);
      const [logs, log] = [logsIn(whole), logSumExp(logsIn(whole))];
      return {
        action: sumOf(merged.map((bin, k) => Math.exp(logs[k] - log) * bins.action[bin])),
        bin_width: bins.span / COARSE_BINS,
        log_g: log - logTotal,
        error: this.estimate((density) => logSumExp(logsIn(density)) - logAnchor(density)).error,
        rows: Math.round(sumOf(merged.map((bin) => whole.rows[bin]))),
      };
    });
  }
}

/** Of several groups of sources that do not overlap, the one nearest to this β. */
export const partAt = (parts: readonly Reweighted[], beta: number): Reweighted =>
  minBy(parts, ({ of }) =>
    Math.min(...of.sources.map(({ range }) => Math.abs(beta - clamp(beta, ...range)))),
  )!;
