// The columns of a chain, and how a row gets its values.
import type { Column, Sample, Snapshot } from '../observables/observable.js';
import { InputError } from '../support/errors.js';
import { observablesOf } from './ensemble-list.js';
import { METHODS, type MethodName } from './method-list.js';
import type { Model } from './model.js';
import { splitObservables, type UserCode } from './user-code.js';

const OF_THE_SWEEP: Column[] = [
  { name: 'sweep', type: 'int64' },
  { name: 'warmup', type: 'bool' },
  { name: 'beta', type: 'float64' },
];
const ACCEPTANCE: Column = { name: 'acceptance', type: 'float64' };

const namesIn = (columns: readonly Column[]) => columns.map(({ name }) => name);

/** The columns that say how a row was sampled, and have no mean. */
export const samplingColumns = (method: MethodName): string[] =>
  namesIn([...OF_THE_SWEEP, ...METHODS[method].columns]);

/** For a new chain. */
export function columnsOf(model: Model, method: MethodName): Column[] {
  const definitions = Object.entries(observablesOf(model.ensemble)).map(([name, { type, onRequest }]) => ({
    name,
    type,
    onRequest,
  }));
  const where = (wanted: (definition: (typeof definitions)[0]) => unknown) =>
    definitions.filter(wanted).map(({ name, type }) => ({ name, type }));
  const [action, ...always] = where(({ onRequest }) => !onRequest);
  const columns: Column[] = [
    ...[...OF_THE_SWEEP, action, ACCEPTANCE, ...always],
    ...model.observables.map((name): Column => ({ name, type: 'float64' })),
    ...METHODS[method].columns,
    ...where(({ name, onRequest }) => onRequest && model.record.includes(name)),
  ];
  // Readers know these by their names, whatever the chain.
  const reserved = [
    '__proto__',
    'abundances',
    'state',
    'rung',
    'replica',
    'exchange_acceptance',
    'log_weight',
  ];
  const names = namesIn(columns);
  const taken = model.observables.find(
    (name) => reserved.includes(name) || names.indexOf(name) !== names.lastIndexOf(name),
  );
  if (taken !== undefined)
    throw new InputError(`an observable cannot be named "${taken}": that column exists`);
  return columns;
}

/** The names among stored `columns` that this release cannot fill. */
export function unknownColumns(columns: readonly Column[], model: Model, method: MethodName): string[] {
  const known = [
    ...samplingColumns(method),
    ACCEPTANCE.name,
    ...Object.keys(observablesOf(model.ensemble)),
    ...model.observables,
  ];
  return namesIn(columns).filter((name) => !known.includes(name));
}

/** Measures exactly these columns. The user's observable wins over a later built-in one of the same name. */
export function measurer(
  columns: readonly Column[],
  model: Model,
  observables?: UserCode['observables'],
): (sample: Sample, snapshot: Snapshot) => void {
  const [, own] = splitObservables({ observables });
  const builtIn = Object.entries(observablesOf(model.ensemble)).filter(
    ([name]) => namesIn(columns).includes(name) && !model.observables.includes(name),
  );
  return (sample, snapshot) => {
    for (const [name, observable] of builtIn) sample[name] = observable.measure(snapshot);
    for (const observable of own) {
      const value = (sample[observable.name] = observable.measure(snapshot));
      if (typeof value === 'number') continue;
      throw new InputError(`the observable "${observable.name}" must return a number, not ${typeof value}`);
    }
  };
}
