// The user's own observables and action, and what is stored of them.
import { range } from 'es-toolkit/math';
import * as v from 'valibot';
import type { CausalSet } from '../causal-set/causal-set.js';
import type { Observable } from '../observables/observable.js';
import { OBSERVABLES } from '../observables/registry.js';
import { InputError } from '../support/errors.js';
import type { Checked, Given } from '../support/options.js';
import { finiteNumber } from '../support/validation.js';

/** S = constant + Σ_m weights[m] abundances[m]. Runs on the native fast path. */
export interface IntervalWeights {
  /** By interval size. Sizes past the end of a list weigh nothing. */
  weights: readonly number[] | ((size: number) => number);
  constant?: number;
}

/** Any action. It is called once for each proposal, and must depend on the causal set alone. */
export type ActionFunction = (set: CausalSet) => number;

/** What may be JavaScript, which a resumed run must then be given again. */
export const codeOptions = {
  /** Each becomes a column: the name of one of the package, or the user's own. */
  observables: v.optional(v.custom<readonly (string | Observable)[]>(() => true)),
  /** Replaces the Benincasa-Dowker action. */
  action: v.optional(v.custom<IntervalWeights | ActionFunction>(() => true)),
};

export type UserCode = Given<typeof codeOptions>;

const weightsSchema = v.object(
  { weights: v.array(finiteNumber, 'a list of numbers'), constant: v.optional(finiteNumber, 0) },
  'a function or {weights}',
);

export const storedCode = {
  /** Their names. */
  observables: v.optional(v.array(v.string()), []),
  /** `function` stands for an action that the user's code computes. */
  action: v.optional(v.lazy((action) => (action === 'function' ? v.literal(action) : weightsSchema))),
};

/** The package's observables, which are given by name, and the user's own. */
export function splitObservables({ observables = [] }: UserCode): [named: string[], own: Observable[]] {
  const isList: boolean = Array.isArray(observables);
  const own = isList ? observables.filter((given) => typeof given !== 'string') : [];
  const wellFormed = (given?: Partial<Observable>) =>
    typeof given?.name === 'string' && given.name !== '' && typeof given.measure === 'function';
  if (isList && own.every(wellFormed)) return [observables.filter((given) => typeof given === 'string'), own];
  throw new InputError('observables must be a list of {name, measure}, or of names');
}

const ownNames = (code: UserCode) => splitObservables(code)[1].map(({ name }) => name);

/** Functions cannot be stored, or sent to a thread. */
export const hasFunctions = (code: UserCode): boolean =>
  typeof code.action === 'function' || ownNames(code).length > 0;

/** What is stored of the code, for a chain of `n` elements. */
export function withoutCode({ action, observables }: UserCode, n: number): Record<string, unknown> {
  if (typeof action === 'string') throw new InputError('action must be a function or {weights}');
  if (typeof action === 'function') return { observables: ownNames({ observables }), action: 'function' };
  let weights = action?.weights;
  if (typeof weights === 'function')
    weights = range(n - 1).map((size) => (action!.weights as (size: number) => number)(size));
  if (ArrayBuffer.isView(weights)) weights = Array.from(weights);
  return { observables: ownNames({ observables }), action: weights ? { ...action, weights } : action };
}

/** A stored chain goes on only with the code that it began with. */
export function checkCode(
  model: Checked<typeof storedCode> & { record: string[] },
  { observables, action }: UserCode,
): void {
  const isLogged = (name: string) =>
    model.record.includes(name) || (Object.hasOwn(OBSERVABLES, name) && !OBSERVABLES[name].onRequest);
  const added = splitObservables({ observables })[0].find((name) => !isLogged(name));
  if (added !== undefined) {
    throw new InputError(
      `this run began without the observable ${added}; \`mcmc measure\` adds one to a run`,
    );
  }
  if (JSON.stringify(ownNames({ observables })) !== JSON.stringify(model.observables)) {
    throw new InputError(
      `this run logs the observables [${model.observables.join(', ')}] of your own: ` +
        'resume it through the library, with the same list',
    );
  }
  if (model.action === 'function' && typeof action !== 'function') {
    throw new InputError(
      'this run uses an action function of your own: resume it through the library, with it',
    );
  }
  if (model.action !== 'function' && typeof action === 'function') {
    throw new InputError('this run began without an action function, and cannot take one now');
  }
}
