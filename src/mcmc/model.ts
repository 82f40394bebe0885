// A chain's options, and the plain data that they are stored as.
import { pickBy } from 'es-toolkit/object';
import * as v from 'valibot';
import { actionOptions, benincasaDowker } from '../causal-set/benincasa-dowker.js';
import { CausalSet, internalsOf } from '../causal-set/causal-set.js';
import { checkApplicable, checkObservables, observablesOption } from '../observables/registry.js';
import { InputError } from '../support/errors.js';
import {
  option,
  optionsOfAny,
  ownOptions,
  splitOptions,
  type Checked,
  type Given,
} from '../support/options.js';
import { drawSeed, seedOption } from '../support/random-stream.js';
import {
  epsilonSchema,
  finiteNumber,
  integerIn,
  nameIn,
  oneOf,
  parseOptions,
  parseValue,
  spelled,
} from '../support/validation.js';
import { ENSEMBLES, observablesOf, type BuiltInEnsembles } from './ensemble-list.js';
import type { Ensemble, EnsembleDefinition, Moves, StartName } from './ensembles/ensemble.js';
import { codeOptions, splitObservables, storedCode, withoutCode } from './user-code.js';

export const MAX_CHAIN_ELEMENTS = 8192;
export const sizeSchema = integerIn(2, MAX_CHAIN_ELEMENTS);
/** With sweeps of at most as many steps, sweep numbers stay exact and progress stays measurable. */
export const MAX_COUNT = 1e12;
export const sweepsSchema = integerIn(1, MAX_COUNT);
export const warmupSchema = integerIn(0, MAX_COUNT);

const START_ALIASES = new Map([
  ['hot', 'random'],
  ['cold', 'layers'],
]);
export const START_NAMES = [
  ...new Set(Object.values(ENSEMBLES).flatMap(({ starts }) => starts)),
  ...START_ALIASES.keys(),
];
export const startNamed = (name: string): string => START_ALIASES.get(name) ?? name;
const RECORDABLE = ['abundances', 'state'];

/** A name, a state as the `state` column logs it, or a set in memory, which `modelOf` turns into its state. */
const startSchema = v.pipe(
  v.custom<StartName | (string & {}) | ArrayLike<number> | CausalSet>(() => true),
  v.transform((start): unknown =>
    ArrayBuffer.isView(start)
      ? Array.from(start as Float64Array)
      : typeof start === 'string'
        ? startNamed(start)
        : start,
  ),
  v.lazy((start) => (Array.isArray(start) ? v.array(finiteNumber) : oneOf(START_NAMES))),
);
/** As it is stored, it also holds the observables that were asked for by name. */
const recordSchema = v.array(v.string('a name'), 'a list') as v.GenericSchema<readonly string[], string[]>;

const commonOptions = {
  n: option(sizeSchema, `elements, from 2 to ${MAX_CHAIN_ELEMENTS}`, 50),
  ...actionOptions,
  epsilon: option(epsilonSchema, 'smearing, above 0; 1 is the local action', 0.12),
  warmup: option(warmupSchema, 'sweeps left out of the means', 1000),
  sweeps: option(sweepsSchema, 'sweeps after the warm-up', 10_000),
  stepsPerSweep: option(sweepsSchema, 'proposals in a sweep (default N(N-1)/2)'),
  thin: option(sweepsSchema, 'sweeps from one row to the next', 1),
  start: option(
    spelled(startSchema, { syntax: 'path', options: START_NAMES }),
    `${START_NAMES.join(', ')}, a file that \`mcmc action\` reads, or a run for its last state. hot is random, and cold is layers. Chains take a list of these in turn, or the chains of a run`,
    'random',
  ),
  seed: seedOption,
  record: option(spelled(recordSchema, { syntax: 'texts', options: RECORDABLE }), 'also log any of', []),
  ensemble: option(nameIn(ENSEMBLES), 'the family of causal sets', '2d-order'),
};
const ensembleOptions = optionsOfAny(ENSEMBLES as BuiltInEnsembles);

export const modelOptions = {
  ...commonOptions,
  ...ensembleOptions,
  observables: observablesOption(codeOptions.observables.wrapped, 'more columns'),
  action: option(
    spelled(codeOptions.action.wrapped, { syntax: 'weights' }),
    'your own action, as the weight of a link and of each larger interval; a run file may give {weights, constant}',
  ),
};
export type ModelOptions = Given<typeof modelOptions>;

/** Everything but β that fixes a chain. */
export type Model = Checked<typeof commonOptions & typeof storedCode> & {
  stepsPerSweep: number;
  seed: string;
  [optionOfEnsemble: string]: unknown;
};

/** The ensemble that some options choose, and those of them that are its own. */
export function ensembleIn(given: { ensemble?: unknown }): [EnsembleDefinition, Record<string, unknown>] {
  const name = parseValue(commonOptions.ensemble, given.ensemble, 'ensemble');
  return [ENSEMBLES[name], ownOptions('ensemble', ENSEMBLES, name, given)];
}

/** Checks plain data, such as a stored model. */
export function parseModel(data: Record<string, unknown>): Model {
  const [definition, own] = ensembleIn(data);
  const given = pickBy(data, (value) => value !== undefined);
  const [, parsed] = splitOptions(ensembleOptions, parseOptions({ ...modelOptions, ...storedCode }, given));
  const { seed = drawSeed(), stepsPerSweep = (parsed.n * (parsed.n - 1)) / 2, ...common } = parsed;
  const model: Model = {
    ...common,
    seed,
    stepsPerSweep,
    ...(definition.stored?.({ ...common, ...own }) ?? own),
  };

  const { n, dim, epsilon, convention, thin, sweeps, warmup, start } = model;
  benincasaDowker(n, { dim, epsilon, convention }, 0);
  for (const name of model.record) {
    if (!observablesOf(model.ensemble)[name]?.onRequest) parseValue(oneOf(RECORDABLE), name, 'record');
  }
  if (Math.floor((warmup + sweeps) / thin) === Math.floor(warmup / thin)) {
    throw new InputError(`thin ${thin} would log none of the ${sweeps} sweeps after the warm-up`);
  }
  const ensemble = createEnsemble(model);
  checkApplicable(model.record, ensemble.geometry);
  if (Array.isArray(start)) ensemble.check(start);
  else parseValue(oneOf(definition.starts), start, 'start');
  return model;
}

/** `n` and `dim` default to the set's. */
function withStateOf(set: CausalSet, options: ModelOptions): Model {
  const source = internalsOf(set).origin ?? set;
  const { n = set.n, dim = 'geometry' in source ? source.geometry.dim : undefined } = options;
  if (n !== set.n) throw new InputError(`start has ${set.n} elements, but n is ${n}`);
  const model = modelOf({ ...options, n, dim, start: undefined });
  return {
    ...model,
    start: Array.from(createEnsemble(model).fromSet({ source, set, path: 'the start', note() {} })),
  };
}

/** Checks the user's options, none of which may name a file. */
export function modelOf(options: ModelOptions): Model {
  if (options.start instanceof CausalSet) return withStateOf(options.start, options);
  const known = observablesOf(parseValue(commonOptions.ensemble, options.ensemble, 'ensemble'));
  const named = checkObservables(splitObservables(options)[0], known).filter((name) => known[name].onRequest);
  const record = parseValue(commonOptions.record, options.record, 'record');
  return parseModel({
    ...options,
    ...withoutCode(options, parseValue(commonOptions.n, options.n, 'n')),
    record: [...record, ...named.filter((name) => !record.includes(name))],
  });
}

export const movesOf = (model: Model): Moves => ENSEMBLES[model.ensemble].moves(model);

export const createEnsemble = (model: Model, moves = movesOf(model)): Ensemble =>
  ENSEMBLES[model.ensemble].create(model, moves);
