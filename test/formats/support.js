// Files to read, and a plain model of the order that they should give.
import { readFileSync, writeFileSync } from 'node:fs';
import * as assert from 'uvu/assert';
import { countIntervals } from '../../dist/causal-set/count.js';
import { readCausalSet, toCausalSet } from '../../dist/index.js';
import { fixture, scratch } from '../helpers/cli.js';

export const sample = (name) => readFileSync(fixture(`samples/${name}`), 'utf8');
export const sphere = (dim) => ({ space: 'sphere', dim });
export const flat = (dim) => ({ space: 'flat', dim });

export function saved(content, name = 'set.txt') {
  const path = scratch(name);
  writeFileSync(path, content);
  return path;
}

export const read = (content, options) => readCausalSet(saved(content), options);

export const abundancesOf = async ({ source }) => [...(await countIntervals(source, { threads: 1 }))];

/** Every relation as "a<b", sorted, by label where there are labels. */
export async function relationsOf({ source, labels }) {
  const set = await toCausalSet(source);
  const found = [];
  for (let i = 0; i < set.n; i++) {
    for (let j = 0; j < set.n; j++)
      if (set.precedes(i, j)) found.push(`${labels?.[i] ?? i}<${labels?.[j] ?? j}`);
  }
  return found.sort();
}

/** Awaits an InputError of one line that matches `cause`. */
export async function assertRejects(promise, cause) {
  const error = await promise.then(
    () => assert.unreachable(`accepted, but expected ${cause}`),
    (thrown) => thrown,
  );
  assert.is(error.name, 'InputError', error.stack);
  assert.match(error.message, cause, error.message);
  assert.not.match(error.message, /[\r\n]/);
}
