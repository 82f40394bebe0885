// The columns of a chain, and how a row gets its values.
import { InputError } from '../support/errors.js';
import { action, height, links, relations } from './counts.js';
import { dimension } from './dimension.js';
import type { Observable, Snapshot } from './observable.js';
import { orderingFraction } from './ordering-fraction.js';

export interface Column {
  name: string;
  type: 'bool' | 'int32' | 'int64' | 'float64' | 'int32[]' | 'float64[]';
}

/** One row of a chain. The user's observables appear under their names. */
export interface Sample {
  sweep: number;
  warmup: boolean;
  beta: number;
  action: number;
  acceptance: number;
  relations: number;
  ordering_fraction: number;
  links: number;
  height: number;
  dimension: number;
  abundances?: Int32Array;
  state?: Float64Array;
  [column: string]: number | boolean | Int32Array | Float64Array | undefined;
}

const BUILT_IN: [Observable, Column['type']][] = [
  [action, 'float64'],
  [relations, 'int32'],
  [orderingFraction, 'float64'],
  [links, 'int32'],
  [height, 'int32'],
  [dimension, 'float64'],
];

const OF_THE_SWEEP: Column[] = [
  { name: 'sweep', type: 'int64' },
  { name: 'warmup', type: 'bool' },
  { name: 'beta', type: 'float64' },
];
const LISTS: Column[] = [
  { name: 'abundances', type: 'int32[]' },
  { name: 'state', type: 'float64[]' },
];
const OF_METHODS = ['rung', 'replica', 'exchange_acceptance', 'log_weight'];

/** The columns whose mean is of interest. */
export function observableColumns(userNames: readonly string[]): Column[] {
  const [first, ...others] = BUILT_IN.map(([{ name }, type]) => ({ name, type }));
  const numeric = (name: string): Column => ({ name, type: 'float64' });
  return [first, numeric('acceptance'), ...others, ...userNames.map(numeric)];
}

export function columnsOf(
  userNames: readonly string[],
  record: readonly string[],
  extra: readonly Column[],
): Column[] {
  const lists = LISTS.filter(({ name }) => record.includes(name));
  return [...OF_THE_SWEEP, ...observableColumns(userNames), ...extra, ...lists];
}

export function checkObservables(observables: readonly Observable[]): void {
  const wellFormed = (given?: Partial<Observable>) =>
    typeof given?.name === 'string' && given.name !== '' && typeof given.measure === 'function';
  const isList: boolean = Array.isArray(observables);
  if (!isList || !observables.every(wellFormed)) {
    throw new InputError('observables must be a list of {name, measure}');
  }
  const taken = new Set([...columnsOf([], [], LISTS).map(({ name }) => name), ...OF_METHODS, '__proto__']);
  for (const { name } of observables) {
    if (taken.has(name)) throw new InputError(`an observable cannot be named "${name}": that column exists`);
    taken.add(name);
  }
}

export function measureAll(
  sample: Sample,
  snapshot: Snapshot,
  record: readonly string[],
  userObservables: readonly Observable[] = [],
): void {
  for (const [observable] of BUILT_IN) sample[observable.name] = observable.measure(snapshot);
  if (record.includes('abundances')) sample.abundances = snapshot.abundances.slice();
  if (record.includes('state')) sample.state = snapshot.state.slice();
  for (const observable of userObservables) {
    const value = observable.measure(snapshot);
    if (typeof value !== 'number') {
      throw new InputError(`the observable "${observable.name}" must return a number, not ${typeof value}`);
    }
    sample[observable.name] = value;
  }
}
