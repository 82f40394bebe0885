// A set outside a chain, as an observable sees it. Whatever was not found beforehand is found on first use.
import type { CausalSet } from '../causal-set/causal-set.js';
import { RANKS, ask } from '../causal-set/queries.js';
import type { Measured } from '../observables/observable.js';
import { sumOf } from '../support/lists.js';

interface Parts {
  n: number;
  causalSet(): CausalSet;
  action(abundances: Float64Array): number;
  abundances?: Float64Array;
  state?: Float64Array;
  points?: Measured['points'];
}

export class SetSnapshot implements Measured {
  readonly n: number;
  readonly points: Measured['points'];
  #causalSet?: CausalSet;
  #abundances?: Float64Array;

  constructor(private readonly parts: Parts) {
    this.n = parts.n;
    this.points = parts.points;
    this.#abundances = parts.abundances;
  }

  get causalSet(): CausalSet {
    return (this.#causalSet ??= this.parts.causalSet());
  }

  /** If they are counted here, they have the n − 1 entries of a chain's column. */
  get abundances(): Float64Array {
    if (this.#abundances) return this.#abundances;
    this.#abundances = new Float64Array(Math.max(this.n - 1, 0));
    this.#abundances.set(this.causalSet.abundances());
    return this.#abundances;
  }

  get action(): number {
    return this.parts.action(this.abundances);
  }

  get relations(): number {
    return this.#abundances ? sumOf(this.#abundances) : this.causalSet.relationCount();
  }

  get height(): number {
    return ask(this.causalSet, RANKS).reduce((height, rank) => Math.max(height, rank + 1), 0);
  }

  get state(): Float64Array {
    if (this.parts.state) return this.parts.state;
    throw new Error('only a set of a chain has a state');
  }
}
