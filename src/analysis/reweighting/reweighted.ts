// A system's rows as a density of states, with jackknife replicates. Pooled chains and drags both come to this.
import type { BetaRange, Source } from '../chains/sources.js';
import { jackknife, type Estimate, type Mixing } from '../statistics/jackknife.js';
import type { Density } from './density.js';
import { Slot, type Bins } from './histogram.js';

/** An estimate, and how many independent samples it rests on. */
export interface Supported extends Estimate, Mixing {}

export abstract class Reweighted {
  abstract readonly bins: Bins;
  /** From all rows. */
  abstract readonly whole: Density;
  /** Each without one block of the rows. */
  abstract readonly replicates: Density[];
  abstract readonly sources: readonly Pick<Source, 'beta' | 'range' | 'meanAction'>[];
  /** The β that were asked for, and those that were sampled. */
  abstract readonly range: BetaRange;
  abstract readonly sampled: BetaRange;
  /** In the order of their slots. */
  protected abstract readonly observables: readonly string[];
  /** Densities that err in opposite ways, if there are such: the first puts a transition nearer to β = 0. */
  readonly bounds?: readonly [Density, Density];

  /** The part that each source has in the averages at `beta`. */
  abstract contributions(beta: number): ArrayLike<number>;

  /** For the quantity of this name, whose replicates are these. */
  protected abstract mixingAt(beta: number): (name: string, replicates?: readonly number[]) => Mixing;

  /** Why its rows say nothing of this β, where only it can know. */
  whyBarred?(beta: number): string | undefined;

  /** What the errors of quantities that follow from P(S) near `beta` are multiplied by. */
  wideningAt(beta: number): number {
    const mixing = this.mixingAt(beta);
    return Math.max(mixing('action').widening, mixing('action_variance').widening);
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

  at(beta: number): Map<string, Supported> {
    const replicates = this.replicates.map((density) => this.#averages(density, beta));
    const mixing = this.mixingAt(beta);
    const estimates = [...this.#averages(this.whole, beta)].map(([name, value]): [string, Supported] => {
      const values = replicates.map((averages) => averages.get(name)!);
      const own = mixing(name, values);
      return [name, { ...own, ...jackknife(value, values, own.widening) }];
    });
    return new Map(estimates);
  }
}
