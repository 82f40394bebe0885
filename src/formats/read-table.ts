// From a table to a causal set.
import type { CountSource } from '../causal-set/count.js';
import { detectFormat } from './detect.js';
import { count } from './reading/messages.js';
import type { TableFormat } from './reading/names.js';
import { readEdges } from './edges/read-edges.js';
import { readMatrix } from './matrix/read-matrix.js';
import type { Contents, ReadOptions } from './reading/read-options.js';
import { readPermutation } from './permutation/read-permutation.js';
import { readPoints } from './points/read-points.js';
import { sizeOf } from '../causal-set/source.js';
import type { Table } from './table/table.js';

async function readAs(
  format: TableFormat,
  table: Table,
  options: ReadOptions,
): Promise<{ source: CountSource; labels?: string[] }> {
  const named = options.format === format;
  switch (format) {
    case 'points':
      return readPoints(table, options.geometry);
    case 'edges':
      return readEdges(table, options.n, named);
    case 'matrix':
      return readMatrix(table, options.matrix, options.allowDual ?? false);
    case 'permutation':
      return { source: { permutation: await readPermutation(table, named || options.n !== undefined) } };
  }
}

export async function readTable(
  table: Table,
  options: ReadOptions,
): Promise<Contents & { format: TableFormat }> {
  const { reading, declared } = table;
  const named = options.format === 'arrow' || options.format === 'pcauset' ? undefined : options.format;
  if (named && declared && named !== declared.content) {
    throw reading.error(`the file records that its format is ${declared.content}, not ${named}`);
  }
  // A list without edges is an antichain, if its size is known.
  if (table.rows.sample.length === 0 && !declared && !(named === 'edges' && options.n !== undefined)) {
    throw reading.error('the file holds no data');
  }
  const format = named ?? declared?.content ?? detectFormat(table, options.geometry !== undefined);
  const { source, labels } = await readAs(format, table, options);
  const n = sizeOf(source);
  if (declared && (format === 'edges' ? n < declared.n : n !== declared.n)) {
    throw reading.error(
      `the file records n=${declared.n}, not ${count(n, 'element')}; it may be cut short or edited`,
    );
  }
  return {
    source,
    format,
    labels: declared && !declared.labelled ? undefined : labels,
    dim: declared?.dim,
    spacetime: declared?.spacetime,
    provenance: declared && { seed: declared.seed, parameters: declared.parameters },
  };
}
