// The entries of a list are averaged one by one, under names such as `layers[3]`.
import type { ObservableDefinition } from './observable.js';
import { OBSERVABLES } from './registry.js';

/** Reweighting keeps two sums of each entry for every bin and block. */
export const MAX_AVERAGED_ENTRIES = 64;

export interface Entry {
  list: string;
  index: number;
  entries: NonNullable<ObservableDefinition['entries']>;
}

export const entriesOf = (list: string): Entry['entries'] | undefined =>
  Object.hasOwn(OBSERVABLES, list) ? OBSERVABLES[list].entries : undefined;

export const entryName = (list: string, index: number): string => `${list}[${index}]`;

export function entryNamed(name: string): Entry | undefined {
  const [, list = '', index] = /^(\w+)\[(\d+)\]$/.exec(name) ?? [];
  const entries = entriesOf(list);
  return entries && { list, index: Number(index), entries };
}

export const isEntry = (name: string): boolean => entryNamed(name) !== undefined;

/** The list of an entry, and otherwise the name itself. */
export const columnOf = (name: string): string => entryNamed(name)?.list ?? name;
