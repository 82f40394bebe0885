// A system's rows as a density of states, with jackknife replicates. Pooled chains and drags both come to this.
import type { BetaRange, Source } from '../chains/sources.js';
import { jackknife, type Estimate, type Mixing } from '../statistics/jackknife.js';
import { SUSCEPTIBILITY, type OrderParameter } from '../statistics/order-parameter.js';
import type { ActionMoments, Density } from './density.js';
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

  constructor(readonly order: OrderParameter | undefined) {}

  /** The part that each source has in this even central moment of the action at `beta`. Power 0 stands for the means. */
  abstract contributions(beta: number, power: number): ArrayLike<number>;

  /** For the quantity of this name, whose replicates are these. */
  protected abstract mixingAt(beta: number): (name: string, replicates?: readonly number[]) => Mixing;

  /** Why its rows say nothing of this β, where only it can know. */
  whyBarred?(beta: number): string | undefined;

  /** What the errors of a maximum of this fluctuation near `beta` are multiplied by, and those of P(S) there. */
  wideningAt(beta: number, quantity?: string): number {
    const mixing = this.mixingAt(beta);
    const names = ['action', 'action_variance', ...(quantity === SUSCEPTIBILITY ? this.order!.powers : [])];
    return Math.max(...names.map((name) => mixing(name).widening));
  }

  #mean(density: Density, weights: Float64Array, name: string): number {
    const slot = Slot.observables + 2 * this.observables.indexOf(name);
    return density.weigh(weights, slot) / density.weigh(weights, slot + 1);
  }

  /** The mean action, its fluctuations, and those of the order parameter. */
  fluctuations(
    density: Density,
    beta: number,
    weights = density.rowWeights(beta).weights,
  ): ActionMoments & Record<string, number> {
    const means = this.order?.powers.map((name) => this.#mean(density, weights, name));
    return { ...density.actionMoments(beta, weights), ...this.order?.fluctuations(means!) };
  }

  #averages(density: Density, beta: number): Map<string, number> {
    const { weights } = density.rowWeights(beta);
    const averages = new Map(Object.entries(this.fluctuations(density, beta, weights)));
    for (const name of this.observables) averages.set(name, this.#mean(density, weights, name));
    return averages;
  }

  at(beta: number): Map<string, Supported> {
    const replicates = this.replicates.map((density) => this.#averages(density, beta));
    const mixing = this.mixingAt(beta);
    const { binder, powers = [] } = this.order ?? {};
    const estimates = [...this.#averages(this.whole, beta)].map(([name, value]): [string, Supported] => {
      const values = replicates.map((averages) => averages.get(name)!);
      // The order parameter's fluctuations mix as its highest power in them does.
      const own = mixing(name === SUSCEPTIBILITY ? powers[1] : name === binder ? powers[2] : name, values);
      return [name, { ...own, ...jackknife(value, values, own.widening) }];
    });
    return new Map(estimates);
  }
}
