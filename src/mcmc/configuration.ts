// One causal set under Metropolis moves, with its action. Tempering passes these between temperatures.
import { benincasaDowker, evaluateLinear, type LinearAction } from '../causal-set/benincasa-dowker.js';
import type { CausalSet } from '../causal-set/causal-set.js';
import { addon, resolveKernel, type Kernel } from '../native/addon.js';
import type { MetropolisBinding, NativeMetropolis } from '../native/metropolis.js';
import type { Snapshot } from '../observables/observable.js';
import { InputError } from '../support/errors.js';
import { RandomStream } from '../support/random-stream.js';
import { ENSEMBLES } from './ensemble-list.js';
import type { Ensemble, Moves } from './ensembles/ensemble.js';
import { createEnsemble, type Model } from './model.js';
import type { ActionFunction, UserCode } from './user-code.js';

export interface Decision {
  /** The change of action that the move would cause; 0 for a move that holds or leaves the ensemble. */
  deltaAction: number;
  accepted: boolean;
}

export function linearActionOf({ n, dim, epsilon, convention, action }: Model): LinearAction {
  if (action === undefined) return benincasaDowker(n, { dim, epsilon, convention }, n - 1);
  if (action === 'function') return { constant: 0, weights: new Float64Array(0) };
  return { constant: action.constant, weights: Float64Array.from(action.weights.slice(0, n - 1)) };
}

/** What all the configurations of a simulation share. */
export interface Setting {
  n: number;
  ensemble: Ensemble;
  linear: LinearAction;
  actionFunction?: ActionFunction;
  kernel: Kernel;
  starts: readonly string[];
}

export function settingOf(
  model: Model,
  moves: Moves,
  { action, kernel }: UserCode & { kernel?: Kernel },
): Setting {
  return {
    n: model.n,
    ensemble: createEnsemble(model, moves),
    linear: linearActionOf(model),
    actionFunction: typeof action === 'function' ? action : undefined,
    kernel: resolveKernel(kernel),
    starts: ENSEMBLES[model.ensemble].starts,
  };
}

class LazySnapshot implements Snapshot {
  #state?: Float64Array;
  #causalSet?: CausalSet;
  readonly n: number;
  readonly abundances: Int32Array;
  readonly height: number;
  readonly action: number;
  readonly terms?: Snapshot['terms'];
  readonly relations: number = 0;

  constructor(
    private readonly setting: Setting,
    private readonly native: NativeMetropolis,
    abundances: Int32Array,
    /** That of the causal set alone. */
    functionValue: number | undefined,
  ) {
    this.n = setting.n;
    this.abundances = abundances;
    this.height = native.measure(abundances);
    this.action = functionValue ?? evaluateLinear(setting.linear, abundances);
    if (setting.ensemble.matterAction) {
      this.terms = { geometry: this.action, matter: setting.ensemble.matterAction(this.state) };
      this.action += this.terms.matter;
    }
    for (let size = 0; size < abundances.length; size++) this.relations += abundances[size];
  }

  get state(): Float64Array {
    return (this.#state ??= this.native.state());
  }

  get points(): Snapshot['points'] {
    const { geometry } = this.setting.ensemble;
    return geometry && { geometry, n: this.n, coordinates: this.state };
  }

  get causalSet(): CausalSet {
    return (this.#causalSet ??= this.setting.ensemble.causalSet(this.state));
  }
}

export class Configuration {
  readonly #native: NativeMetropolis;
  readonly #abundances: Int32Array;
  #functionValue?: number;

  constructor(
    private readonly setting: Setting,
    state: Float64Array,
    /** Stays with the configuration when it is exchanged. */
    readonly replica: number,
  ) {
    const { ensemble, linear, kernel } = setting;
    const { Metropolis } = addon<MetropolisBinding>();
    this.#native = new Metropolis(ensemble.evaluator, state, linear.weights, linear.constant, kernel);
    this.#abundances = new Int32Array(setting.n - 1);
    if (setting.actionFunction) this.#functionValue = this.#callFunction(state);
  }

  /** The action that the Metropolis test sees. A snapshot's is not rounded to fixed point. */
  get action(): number {
    // Beside a function, the native action is that of the matter.
    return (this.#functionValue ?? 0) + this.#native.action();
  }

  get state(): Float64Array {
    return this.#native.state();
  }

  close(): void {
    this.#native.close();
  }

  /** Valid until the next move. */
  snapshot(): Snapshot {
    return new LazySnapshot(this.setting, this.#native, this.#abundances, this.#functionValue);
  }

  /** Tests a whole block natively; for linear actions only. */
  advance(proposals: Float64Array, count: number, weight: Float64Array, tally: Float64Array): void {
    this.#native.advance(proposals, count, weight, tally);
  }

  step(proposal: Float64Array, weight: Float64Array, tally: Float64Array): Decision {
    const { action } = this;
    const linearChange = this.#native.propose(proposal, weight);
    const callsFunction = this.#functionValue !== undefined && linearChange !== null;
    const proposed = callsFunction ? this.#callFunction(this.#native.proposedState()) : undefined;
    const deltaAction = (linearChange ?? 0) + (proposed === undefined ? 0 : proposed - this.#functionValue!);
    const accepted = this.#native.decide(action, deltaAction, weight, tally);
    if (accepted && proposed !== undefined) this.#functionValue = proposed;
    return { deltaAction, accepted };
  }

  #callFunction(state: Float64Array): number {
    const value = this.setting.actionFunction?.(this.setting.ensemble.causalSet(state));
    if (value !== undefined && Number.isFinite(value)) return value;
    throw new InputError(`the action function must return a finite number, not ${String(value)}`);
  }
}

/** The action of each ordered start, with `layers` first. */
export function orderedStarts(setting: Setting): { name: string; action: number }[] {
  const names = new Set(['layers', ...setting.starts.filter((name) => name !== 'random')]);
  return [...names].map((name) => {
    const configuration = new Configuration(
      setting,
      setting.ensemble.start(name, RandomStream.derive('', 'starts')),
      0,
    );
    const { action } = configuration.snapshot();
    configuration.close();
    return { name, action };
  });
}

/** The ordered start of the greatest weight at this β: `layers`, for the Benincasa-Dowker action at β ≥ 0. */
export const favouredStart = (setting: Setting, beta: number): string =>
  orderedStarts(setting).reduce((best, start) => (beta * start.action < beta * best.action ? start : best))
    .name;
