// The text of each format, piece by piece.
import type { CausalSet } from '../causal-set/causal-set.js';
import { coordinateNames, type PointSet } from '../causal-set/basics/geometry.js';
import { escapeLabel } from './table/labels.js';
import type { MatrixDirection } from './reading/names.js';

export interface TextStyle {
  separator: string;
  labels?: readonly string[];
}

/** Always quoted, so that no label is taken for a comment or a separator. */
const cellsOf = (labels: readonly string[]) =>
  labels.map((label) => `"${escapeLabel(label).replaceAll('"', '""')}"`);

/** The shortest digits that read back as the same double. */
const exactText = (value: number): string => (Object.is(value, -0) ? '-0' : String(value));

export function* pointsText(
  { geometry, n, coordinates }: PointSet,
  { separator, labels }: TextStyle,
): Generator<string> {
  const names = labels && cellsOf(labels);
  const { dim } = geometry;
  yield `${[...(names ? ['label'] : []), ...coordinateNames(geometry)].join(separator)}\n`;
  for (let i = 0; i < n; i++) {
    const row = Array.from(coordinates.subarray(i * dim, (i + 1) * dim), exactText);
    yield `${(names ? [names[i], ...row] : row).join(separator)}\n`;
  }
}

/** `blocks` hold from, to, from, to … */
export function* edgesText(
  blocks: Iterable<Int32Array>,
  { separator, labels }: TextStyle,
): Generator<string> {
  const names = labels && cellsOf(labels);
  const nameOf = (element: number) => names?.[element] ?? element;
  if (names || separator !== ' ') yield `from${separator}to\n`;
  for (const pairs of blocks) {
    for (let k = 0; k < pairs.length; k += 2)
      yield `${nameOf(pairs[k])}${separator}${nameOf(pairs[k + 1])}\n`;
  }
}

export function* matrixText(
  set: CausalSet,
  direction: MatrixDirection,
  { separator, labels }: TextStyle,
): Generator<string | Uint8Array> {
  const names = labels && cellsOf(labels);
  if (names) yield `${['label', ...names].join(separator)}\n`;
  const zeros = Buffer.from(`${Array<number>(set.n).fill(0).join(separator)}\n`);
  for (let i = 0; i < set.n; i++) {
    if (names) yield names[i] + separator;
    const row = Buffer.from(zeros);
    for (const j of set[direction](i)) row[2 * j] = 0x31;
    yield row;
  }
}

function* listText(permutation: Int32Array, first: number, separator: string): Generator<string> {
  for (let k = 0; k < permutation.length; k++) yield `${k > 0 ? separator : ''}${permutation[k] + first}`;
}

/** A spreadsheet has 16,384 columns and a line here has a limit too, so long ones stand in a column. */
const LONGEST_ROW = 1 << 14;

export function* permutationText(permutation: Int32Array, { separator }: TextStyle): Generator<string> {
  yield* listText(permutation, 0, permutation.length > LONGEST_ROW ? '\n' : separator);
  yield '\n';
}

export function* pcausetText(permutation: Int32Array): Generator<string> {
  yield '\\pcauset{';
  yield* listText(permutation, 1, permutation.length > LONGEST_ROW ? ',\n' : ',');
  yield '}\n';
}

/** Graphviz expands backslashes and HTML entities, even in a quoted label. */
const dotString = (label: string) => `"${label.replace(/["\\]/g, '\\$&').replaceAll('&', '&amp;')}"`;

/** The Hasse diagram, with time running upwards. */
export function* dotText(n: number, links: Int32Array, labels?: readonly string[]): Generator<string> {
  yield 'digraph causet {\n  rankdir=BT;\n  node [shape=circle];\n  edge [arrowhead=none];\n';
  for (let i = 0; i < n; i++) yield labels ? `  ${i} [label=${dotString(labels[i])}];\n` : `  ${i};\n`;
  for (let k = 0; k < links.length; k += 2) yield `  ${links[k]} -> ${links[k + 1]};\n`;
  yield '}\n';
}
