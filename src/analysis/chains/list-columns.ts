// The columns that hold lists, seen as one column of numbers for each entry.
import type { Data, RecordBatch } from 'apache-arrow';
import { range } from 'es-toolkit/math';
import { MAX_AVERAGED_ENTRIES, entriesOf, entryName, entryNamed } from '../../observables/entries.js';

const dataOf = (batch: RecordBatch, list: string): Data | undefined =>
  batch.getChild(list)?.data.find(({ valueOffsets }) => valueOffsets);

/** The lists of the batch that are averaged, each with the length of its longest row. */
function listLengths(batch: RecordBatch): [list: string, length: number][] {
  return batch.schema.fields.flatMap(({ name }) => {
    const data = entriesOf(name) && dataOf(batch, name);
    if (!data) return [];
    const offsets = data.valueOffsets as Int32Array;
    let longest = 0;
    for (let row = 0; row < data.length; row++) longest = Math.max(longest, offsets[row + 1] - offsets[row]);
    return [[name, longest]];
  });
}

/** Undefined unless `name` is an entry of one of the batch's lists. */
export function entryColumn(batch: RecordBatch, name: string): Float64Array | undefined {
  const entry = entryNamed(name);
  const data = entry && dataOf(batch, entry.list);
  if (!data) return undefined;
  const [offsets, values] = [data.valueOffsets as Int32Array, data.children[0].values as ArrayLike<number>];
  const column = new Float64Array(data.length);
  for (let row = 0; row < column.length; row++) {
    const at = offsets[row] + entry.index;
    column[row] = at < offsets[row + 1] ? values[at] : entry.entries.absent;
  }
  return column;
}

/** What some rows have to average: their numbers, and their lists with the greatest length of each. */
export interface Averaged {
  observables: string[];
  lists?: Map<string, number>;
}

/** The names that all of them have. A list has as many entries as its longest row in any of them. */
export function sharedObservables([first, ...others]: readonly Averaged[]): string[] {
  const numbers = first.observables.filter((name) =>
    others.every(({ observables }) => observables.includes(name)),
  );
  const entries = [...(first.lists ?? [])].flatMap(([list, own]) => {
    const longest = Math.max(own, ...others.map(({ lists }) => lists?.get(list) ?? NaN));
    return range(Math.min(longest || 0, MAX_AVERAGED_ENTRIES)).map((index) => entryName(list, index));
  });
  return [...numbers, ...entries];
}

/** Raises the lengths in `lists` to those of the batch. */
export function noteLengths(lists: Map<string, number>, batch: RecordBatch): void {
  for (const [list, length] of listLengths(batch)) lists.set(list, Math.max(lists.get(list) ?? 0, length));
}

/** For the lists whose ends have no means. */
export function longListWarnings(all: readonly Averaged[]): string[] {
  const long = all.flatMap(({ lists = [] }) =>
    [...lists].filter(([, length]) => length > MAX_AVERAGED_ENTRIES),
  );
  return [...new Set(long.map(([list]) => list))].map(
    (list) => `only the first ${MAX_AVERAGED_ENTRIES} entries of ${list} are averaged; the files hold all`,
  );
}
