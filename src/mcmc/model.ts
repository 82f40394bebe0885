// Checks a chain's options, and turns them into the plain data that is stored with it.
import * as v from 'valibot';
import { actionEntries, benincasaDowker } from '../causal-set/benincasa-dowker.js';
import { checkObservables } from '../observables/columns.js';
import { drawSeed, seedSchema } from '../support/random-stream.js';
import { InputError } from '../support/errors.js';
import {
  epsilonSchema,
  finiteNumber,
  integerIn,
  oneOf,
  parseOptions,
  parseValue,
} from '../support/validation.js';
import { STARTS, type EnsembleDefinition } from './ensembles/ensemble.js';
import { ENSEMBLES, type EnsembleName } from './ensemble-list.js';
import type { UserCode } from './options.js';

export const MAX_CHAIN_ELEMENTS = 8192;
export const sizeSchema = integerIn(2, MAX_CHAIN_ELEMENTS);
/** With sweeps of at most as many steps, sweep numbers stay exact and progress stays measurable. */
const MAX_COUNT = 1e12;
export const sweepsSchema = integerIn(1, MAX_COUNT);

const ENSEMBLE_NAMES = Object.keys(ENSEMBLES) as EnsembleName[];
const ensembleSchema = v.optional(oneOf(ENSEMBLE_NAMES), '2d-order');
const numbers = v.array(finiteNumber, 'a list of numbers');
const weightsSchema = v.object(
  { weights: numbers, constant: v.optional(finiteNumber, 0) },
  'a function or {weights}',
);

const modelEntries = {
  ensemble: ensembleSchema,
  n: v.optional(sizeSchema, 50),
  ...actionEntries,
  epsilon: v.optional(epsilonSchema, 0.12),
  warmup: v.optional(integerIn(0, MAX_COUNT), 1000),
  sweeps: v.optional(sweepsSchema, 10_000),
  stepsPerSweep: v.optional(sweepsSchema),
  thin: v.optional(sweepsSchema, 1),
  start: v.optional(
    v.lazy((start) => (Array.isArray(start) ? numbers : oneOf(STARTS))),
    'random',
  ),
  seed: v.optional(seedSchema, drawSeed),
  record: v.optional(v.array(oneOf(['abundances', 'state']), 'a list'), []),
  /** The names of the user's observables. */
  observables: v.optional(v.array(v.string()), []),
  /** `function` stands for an action that the user's code computes. */
  action: v.optional(v.lazy((action) => (action === 'function' ? v.literal(action) : weightsSchema))),
};

/** Everything but β that fixes a chain, with the parameters of its own that an ensemble may add. */
export type Model = v.InferOutput<v.ObjectSchema<typeof modelEntries, undefined>> & {
  stepsPerSweep: number;
  [parameterOfEnsemble: string]: unknown;
};

/** What a study takes for reading a start file. None of it is stored. */
export const START_FILE_KEYS = ['format', 'matrix', 'sweep', 'startBeta', 'onNote'] as const;

/** The options that `run` and `scan` pass to `resolveModel`. */
export const modelKeys = (): string[] => [
  ...Object.keys(modelEntries),
  ...START_FILE_KEYS,
  ...Object.values(ENSEMBLES).flatMap(({ parameters }) => Object.keys(parameters)),
];

/** Checks plain data: options after `withoutCode`, or a stored model. */
export function parseModel(data: Record<string, unknown>): Model {
  const ensemble = parseValue(ensembleSchema, data.ensemble, 'ensemble');
  const chosen: EnsembleDefinition = ENSEMBLES[ensemble];
  const { parameters } = chosen;
  const given = Object.fromEntries(Object.entries(data).filter(([, value]) => value !== undefined));
  for (const key of Object.keys(given)) {
    const owners = ENSEMBLE_NAMES.filter((name) => Object.hasOwn(ENSEMBLES[name].parameters, key));
    if (owners.length > 0 && !owners.includes(ensemble)) {
      throw new InputError(`${key} applies to the ensemble ${owners.join(' or ')}, not to ${ensemble}`);
    }
  }
  const { stepsPerSweep, ...parsed } = parseOptions({ ...modelEntries, ...parameters }, given);
  const model: Model = { ...parsed, stepsPerSweep: stepsPerSweep ?? (parsed.n * (parsed.n - 1)) / 2 };
  const stored = chosen.stored?.(model);
  if (stored) for (const key of Object.keys(parameters)) delete model[key];
  Object.assign(model, stored);

  const { dim, epsilon, convention, thin, sweeps, warmup } = model;
  benincasaDowker(model.n, { dim, epsilon, convention }, 0);
  if (Math.floor((warmup + sweeps) / thin) === Math.floor(warmup / thin)) {
    throw new InputError(`thin ${thin} would log none of the ${sweeps} sweeps after the warm-up`);
  }
  const created = chosen.create(model);
  if (Array.isArray(model.start)) created.check(model.start);
  return model;
}

/** Replaces functions and typed arrays by what is stored of them. */
export function withoutCode(options: UserCode & { n?: unknown; start?: unknown }): Record<string, unknown> {
  const { action, observables = [], start } = options;
  checkObservables(observables);
  const data: Record<string, unknown> = { ...options, observables: observables.map(({ name }) => name) };
  if (ArrayBuffer.isView(start)) data.start = Array.from(start as Float64Array);
  if (typeof action === 'function') {
    data.action = 'function';
  } else if (typeof action?.weights === 'function') {
    const { weights } = action;
    const sizes = parseValue(modelEntries.n, options.n, 'n') - 1;
    data.action = { ...action, weights: Array.from({ length: sizes }, (_, size) => weights(size)) };
  } else if (ArrayBuffer.isView(action?.weights)) {
    data.action = { ...action, weights: Array.from(action.weights) };
  } else if (typeof action === 'string') {
    throw new InputError('action must be a function or {weights}');
  }
  return data;
}

/** A stored chain goes on only with the code that it began with. */
export function checkCode(model: Model, { observables = [], action }: UserCode): void {
  checkObservables(observables);
  const names = observables.map(({ name }) => name);
  if (JSON.stringify(names) !== JSON.stringify(model.observables)) {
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
