// Chooses the format of a file to write, and checks it before any work is done.
import { basename } from 'node:path';
import * as v from 'valibot';
import type { SourceKind } from '../causal-set/source.js';
import { checkNewFile } from '../io/atomic-file.js';
import { InputError } from '../support/errors.js';
import { option, splitOptions, type Given } from '../support/options.js';
import { oneOf, parseValue } from '../support/validation.js';
import {
  EDGE_CHOICES,
  MATRIX_DIRECTIONS,
  OUTPUT_FORMATS,
  TABLE_FORMATS,
  type OutputFormat,
} from './reading/names.js';

export const outputOptions = {
  format: option(oneOf(OUTPUT_FORMATS), 'of the file to write (default: by its extension)'),
  edges: option(oneOf(EDGE_CHOICES), 'what an edge list holds (default links)'),
  matrix: option(oneOf(MATRIX_DIRECTIONS), 'what a row of the matrix marks (default future)'),
};

export type OutputOptions = Given<typeof outputOptions>;

const BY_EXTENSION = new Map<string, OutputOptions>([
  ['arrow', { format: 'arrow' }],
  ['feather', { format: 'arrow' }],
  ['tex', { format: 'pcauset' }],
  ['dot', { format: 'dot' }],
  ['gv', { format: 'dot' }],
  ['points', { format: 'points' }],
  ['edges', { format: 'edges' }],
  ['links', { format: 'edges' }],
  ['relations', { format: 'edges', edges: 'relations' }],
  ['matrix', { format: 'matrix' }],
  ['past-matrix', { format: 'matrix', matrix: 'past' }],
  ['permutation', { format: 'permutation' }],
]);
const PLAIN_EXTENSIONS = ['csv', 'tsv', 'txt', 'dat'];

export const isNpy = (path: string): boolean => /.\.npy$/i.test(basename(path));

export function impliedBy(
  path: string,
  kind: SourceKind,
  { edges, matrix }: OutputOptions = {},
): OutputOptions {
  const [last, before] = basename(path).toLowerCase().split('.').slice(1).reverse();
  if (!PLAIN_EXTENSIONS.includes(last) && !isNpy(path)) return BY_EXTENSION.get(last) ?? {};
  const own = kind === 'relations' || edges ? 'edges' : kind;
  const inner = BY_EXTENSION.get(before);
  // An array of edges has no place for isolated elements.
  const asMatrix = matrix !== undefined || (isNpy(path) && kind === 'relations' && !edges);
  return inner && inner.format !== 'arrow' ? inner : { format: asMatrix ? 'matrix' : own };
}

/** Throws the InputError that writing a set of this kind to `path` would. */
export function resolveOutput(
  path: string,
  kind: SourceKind,
  options: OutputOptions = {},
): OutputOptions & { format: OutputFormat } {
  parseValue(v.pipe(v.string('text'), v.nonEmpty('a file name')), path, 'path');
  const [given] = splitOptions(outputOptions, options);
  const implied = impliedBy(path, kind, given);
  const format = given.format ?? implied.format;
  if (!format) {
    throw new InputError(
      `cannot tell the format of ${path}; end it in .arrow, .csv, .txt, .npy, .tex or .dot, or give --format`,
    );
  }
  if (isNpy(path) && !TABLE_FORMATS.some((table) => table === format))
    throw new InputError(`a .npy file holds points, edges, a matrix or a permutation, not ${format}`);
  const needed = format === 'pcauset' ? 'permutation' : format;
  if ((needed === 'points' || needed === 'permutation') && needed !== kind) {
    const others = kind === 'relations' ? '' : `${kind}, `;
    const lacking = needed === 'points' ? 'has no coordinates' : 'is not given as a permutation';
    throw new InputError(
      `this set ${lacking}, so it cannot be written as ${format}; choose ${others}edges, matrix, dot or arrow`,
    );
  }
  if (given.edges && format !== 'edges' && !(format === 'arrow' && kind === 'relations'))
    throw new InputError(`--edges is for an edge list, not for the format ${format}`);
  if (given.matrix && format !== 'matrix')
    throw new InputError(`--matrix is for a matrix, not for the format ${format}`);
  checkNewFile(path);
  return { format, edges: given.edges ?? implied.edges, matrix: given.matrix ?? implied.matrix };
}
