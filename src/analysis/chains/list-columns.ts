// The columns that hold lists, seen as one column of numbers for each entry.
import type { Data, RecordBatch } from 'apache-arrow';
import { range } from 'es-toolkit/math';
import { MAX_AVERAGED_ENTRIES, entriesOf, entryName, entryNamed } from '../../observables/entries.js';

const dataOf = (batch: RecordBatch, list: string): Data | undefined =>
  batch.getChild(list)?.data.find(({ valueOffsets }) => valueOffsets);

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
  lists: Map<string, number>;
}

/** The names that all of them have. A list has as many entries as its longest row in any of them. */
export function sharedObservables([first, ...others]: readonly Averaged[]): string[] {
  const numbers = first.observables.filter((name) =>
    others.every(({ observables }) => observables.includes(name)),
  );
  const entries = [...first.lists].flatMap(([list, own]) => {
    const longest = Math.max(own, ...others.map(({ lists }) => lists.get(list) ?? NaN));
    return range(Math.min(longest || 0, MAX_AVERAGED_ENTRIES)).map((index) => entryName(list, index));
  });
  return [...numbers, ...entries];
}

/** Raises the lengths in `lists` to those of the batch's longest rows. */
export function noteLengths(lists: Map<string, number>, batch: RecordBatch): void {
  for (const { name } of batch.schema.fields) {
    const data = entriesOf(name) && dataOf(batch, name);
    if (!data) continue;
    const offsets = data.valueOffsets as Int32Array;
    let longest = lists.get(name) ?? 0;
    for (let row = 0; row < data.length; row++) longest = Math.max(longest, offsets[row + 1] - offsets[row]);
    lists.set(name, longest);
  }
}
