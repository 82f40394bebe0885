// One chain in memory, for library users who want its streams rather than its files.
import { defer, finalize, tap, type Observable } from 'rxjs';
import type { CausalSet } from '../causal-set/causal-set.js';
import type { Kernel } from '../native/addon.js';
import type { Sample } from '../observables/observable.js';
import { finiteNumber, integerIn, parseValue } from '../support/validation.js';
import { RUN_STREAM, plainChain } from './chain-spec.js';
import { takeBetas, type BetaOptions } from './drive.js';
import { proposalStream, sampleStream, type Proposal, type StreamOptions } from './engine.js';
import { modelOf, type ModelOptions } from './model.js';
import { refuseRounding } from './rounding.js';
import { MAX_BLOCK, Simulation } from './simulation.js';

export interface ChainOptions extends ModelOptions, BetaOptions {
  /** Which of the seed's independent chains this is. Default 0. */
  index?: number;
  kernel?: Kernel;
}

export class MarkovChain {
  readonly #simulation: Simulation;
  #streaming = false;

  constructor(options: ChainOptions) {
    const [{ beta, ...driving }, { index = 0, kernel, ...model }] = takeBetas({ ...options });
    const spec = plainChain(
      modelOf(model),
      beta,
      RUN_STREAM,
      parseValue(integerIn(0), index, 'index'),
      driving,
    );
    this.#simulation = new Simulation(spec, { ...model, kernel });
  }

  get seed(): string {
    return this.#simulation.spec.model.seed;
  }

  /** That of the next proposal. Setting it, such as in a subscriber, ends any ramp or quench. */
  get beta(): number {
    return this.#simulation.beta;
  }

  set beta(beta: number) {
    refuseRounding(this.#simulation.spec.model, [parseValue(finiteNumber, beta, 'beta')]);
    this.#simulation.beta = beta;
  }

  /** Finished sweeps, warm-up included. */
  get sweep(): number {
    return this.#simulation.sweep;
  }

  /** The present state, as the `state` column logs it. */
  get state(): Float64Array {
    return this.#simulation.walkers[0].configuration.state;
  }

  /** The present action as the Metropolis test sees it: the start's, plus every accepted change. */
  get action(): number {
    return this.#simulation.walkers[0].configuration.action;
  }

  get causalSet(): CausalSet {
    return this.#simulation.walkers[0].configuration.snapshot().causalSet;
  }

  /** A row for each logged sweep. Unsubscribing stops the chain, and a new subscription goes on from there. */
  samples(options: StreamOptions = {}): Observable<Sample> {
    if (options.blockSize !== undefined) parseValue(integerIn(1, MAX_BLOCK), options.blockSize, 'blockSize');
    return this.#exclusive(sampleStream(this.#simulation, options));
  }

  /** The same chain, one proposal at a time. */
  proposals(options: Omit<StreamOptions, 'blockSize'> = {}): Observable<Proposal> {
    return this.#exclusive(proposalStream(this.#simulation, options));
  }

  /** Two subscribers would each see only part of the chain. */
  #exclusive<T>(stream: Observable<T>): Observable<T> {
    return defer(() => {
      if (this.#streaming) throw new Error('this chain already has a subscriber: use share() to add more');
      this.#streaming = true;
      let held = true;
      const release = () => {
        if (held) this.#streaming = held = false;
      };
      // Released before completion is passed on, so that concat() and repeat() can subscribe again.
      return stream.pipe(tap({ complete: release }), finalize(release));
    });
  }
}
