// Reads chains with an Arrow library that the product does not use.
import { readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { tableFromIPC } from '@uwdata/flechette';

export const tableOf = (path) => tableFromIPC(readFileSync(path));

/** With plain arrays for its lists. */
export const columnOf = (path, name) =>
  Array.from(tableOf(path).getChild(name), (value) =>
    value?.length === undefined ? value : Array.from(value),
  );

/** As JSON text, so that a comparison is exact and quick. */
export const columnsOf = (path) =>
  JSON.stringify(tableOf(path).toColumns(), (_, value) =>
    ArrayBuffer.isView(value) ? Array.from(value) : value,
  );

/** The rows of every chain in a run or scan, by file name. */
export function chainsIn(dir) {
  const files = readdirSync(dir, { recursive: true }).filter((name) => /chain-\d+\.arrow$/.test(name));
  if (files.length === 0) throw new Error(`${dir} holds no chain`);
  return files
    .sort()
    .map((name) => `${name} ${columnsOf(join(dir, name))}`)
    .join('\n');
}
