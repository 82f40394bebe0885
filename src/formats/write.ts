// Writes a causal set to a new file in any of the formats.
import { writeFileSync } from 'node:fs';
import { extname } from 'node:path';
import * as v from 'valibot';
import { pointArguments } from '../causal-set/basics/geometry.js';
import { checkedPermutation } from '../causal-set/basics/permutation.js';
import { dimSchema, type Dimension } from '../causal-set/benincasa-dowker.js';
import type { CausalSet } from '../causal-set/causal-set.js';
import type { CountSource } from '../causal-set/count.js';
import { kindOf, sizeOf, toCausalSet } from '../causal-set/source.js';
import { writeAtomically } from '../io/atomic-file.js';
import { workOptions } from '../native/work.js';
import { InputError } from '../support/errors.js';
import type { Given } from '../support/options.js';
import { forEachPaced } from '../support/pace.js';
import { parseOptions, parseValue } from '../support/validation.js';
import { isNpy, outputOptions, resolveOutput } from './output.js';
import { commentsOf, type Declaration } from './reading/declaration.js';
import { quote } from './reading/messages.js';
import type { OutputFormat } from './reading/names.js';
import { matrixRows, npyPieces } from './write-npy.js';
import { dotText, edgesText, matrixText, pcausetText, permutationText, pointsText } from './write-text.js';

const writeOptions = {
  ...outputOptions,
  ...workOptions,
  /** One for each element, all different. A permutation in text has no place for them. */
  labels: v.optional(
    v.array(v.string('text'), 'a list of texts') as v.GenericSchema<readonly string[], string[]>,
  ),
  /** These four are recorded, and come back when the file is read. */
  dim: v.optional(dimSchema as v.GenericSchema<number, Dimension>),
  spacetime: v.optional(v.string('text')),
  seed: v.optional(v.string('text')),
  parameters: v.optional(
    v.record(v.string(), v.unknown(), 'an object') as v.GenericSchema<object, Record<string, unknown>>,
  ),
};

export type WriteOptions = Given<typeof writeOptions>;

const BUFFER_LENGTH = 1 << 16;
const SEPARATORS = new Map([
  ['.csv', ','],
  ['.tsv', '\t'],
]);

/** Labels that only number the elements from 0 need not be written. */
function checkedLabels(labels: string[] | undefined, n: number): string[] | undefined {
  if (!labels) return undefined;
  if (labels.length !== n || new Set(labels).size !== n)
    throw new InputError(`labels must be ${n} different texts`);
  const unfit = labels.find((label) => label.length > 1000 || /[^\P{Cc}\t]|\p{Cs}/u.test(label));
  if (unfit !== undefined)
    throw new InputError(`the label ${quote(unfit)} has a control character or is over 1000 long`);
  return labels.every((label, element) => label === String(element)) ? undefined : labels;
}

function* relationsOf(set: CausalSet): Generator<Int32Array> {
  for (let from = 0; from < set.n; from++) {
    const future = set.future(from);
    yield new Int32Array(2 * future.length).map((_, k) => (k % 2 === 0 ? from : future[k >> 1]));
  }
}

function isolatedLabels(links: Int32Array, labels: readonly string[]): string[] {
  const linked = new Uint8Array(labels.length);
  for (const element of links) linked[element] = 1;
  return labels.filter((_, element) => !linked[element]);
}

type Pieces = Iterable<string | Uint8Array>;

async function writePieces(file: number, pieces: Pieces, signal?: AbortSignal): Promise<void> {
  let text = '';
  await forEachPaced(pieces, signal, (piece) => {
    if (typeof piece === 'string') text += piece;
    if (typeof piece !== 'string' || text.length >= BUFFER_LENGTH) {
      writeFileSync(file, text);
      text = '';
    }
    if (typeof piece !== 'string') writeFileSync(file, piece);
    return piece.length;
  });
  writeFileSync(file, text);
}

/** Writes a new file, whole or not at all. It reads back as the same set without any option, unless it is .npy. */
export async function writeCausalSet(
  path: string,
  source: CountSource,
  options: WriteOptions = {},
): Promise<{ format: OutputFormat }> {
  const { dim, spacetime, seed, parameters, ...given } = parseOptions(writeOptions, options);
  parseValue(v.looseObject({}, 'a CausalSet, points or {permutation}'), source, 'source');
  const kind = kindOf(source);
  const { format, edges, matrix = 'future' } = resolveOutput(path, kind, given);
  if ('permutation' in source) source = { permutation: checkedPermutation(source.permutation) };
  else if (kind === 'points') pointArguments(source as Parameters<typeof pointArguments>[0]);

  const n = sizeOf(source);
  const labels = checkedLabels(given.labels, n);
  const style = { separator: SEPARATORS.get(extname(path).toLowerCase()) ?? ' ', labels };
  const points = 'geometry' in source ? source : undefined;
  const about = { n, dim: points?.geometry.dim ?? dim, spacetime, seed, parameters };
  const { signal } = given;

  /** A text starts with comments that declare it. */
  function* declared({ content, ...more }: Omit<Declaration, 'n'>, body: Pieces): Pieces {
    const mark = format === 'pcauset' ? '%' : format === 'dot' ? '//' : '#';
    const labelled = labels && format !== 'dot' && content !== 'permutation';
    for (const comment of commentsOf({ content, ...about, ...more, labelled })) yield `${mark} ${comment}\n`;
    yield* body;
  }
  async function piecesOf(): Promise<Pieces> {
    const npy = isNpy(path);
    if (points && format === 'points') {
      if (npy) return npyPieces('f8', [n, points.geometry.dim], [points.coordinates]);
      return declared({ content: format, geometry: points.geometry }, pointsText(points, style));
    }
    if ('permutation' in source && (format === 'permutation' || format === 'pcauset')) {
      if (npy) return npyPieces('i4', [n], [source.permutation]);
      const textOf = format === 'pcauset' ? pcausetText : permutationText;
      return declared({ content: 'permutation' }, textOf(source.permutation, style));
    }
    const set = await toCausalSet(source, given);
    if (format === 'matrix' && npy) return npyPieces('i4', [n, n], matrixRows(set, matrix));
    if (format === 'matrix') return declared({ content: format, matrix }, matrixText(set, matrix, style));
    if (format === 'dot') return declared({ content: 'edges' }, dotText(n, set.links(), labels));
    const links = edges === 'relations' && !labels ? new Int32Array() : set.links();
    const pairs = edges === 'relations' ? relationsOf(set) : [links];
    if (npy)
      return npyPieces('i4', [edges === 'relations' ? set.relationCount() : links.length / 2, 2], pairs);
    const isolated = labels && isolatedLabels(links, labels);
    return declared({ content: 'edges', isolated }, edgesText(pairs, style));
  }
  signal?.throwIfAborted();
  if (format === 'arrow')
    (await import('./arrow/set-file.js')).writeSetFile(path, source, { ...about, labels }, edges);
  else await writeAtomically(path, async (file) => writePieces(file, await piecesOf(), signal), 'new');
  return { format };
}
