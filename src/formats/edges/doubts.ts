// Rows of an edge list that parse as edges, but may be something else.
import { CausalSet, CycleError } from '../../causal-set/causal-set.js';
import { quote } from '../reading/messages.js';
import { edgeColumns } from '../table/column-names.js';
import type { Table } from '../table/table.js';
import { hasStrayBracket, isDigits, isMissing } from '../table/values.js';
import type { EdgeList } from './edge-list.js';

/** What looks wrong, and where. */
type Doubt = [text: string, line?: number] | undefined;

/** A word among numbers is a title, a total or a missing value more often than it is a label. */
function strayWord({ labels, firstLines }: EdgeList): Doubt {
  const stray = labels.findIndex((label) => !/^-?\d+$/.test(label));
  if (stray < 0 || labels.filter(isDigits).length < 0.75 * labels.length) return undefined;
  return [`${quote(labels[stray])} stands among labels that are whole numbers`, firstLines[stray]];
}

/** Syntax that stays in a label makes two elements of one. */
function syntaxInLabels({ labels, firstLines, edges }: EdgeList): Doubt {
  const odd = labels.findIndex(
    (label) => hasStrayBracket(label) || /^[,;:]|[,;:]$|->|^\.{2,}$|^[…⋮]$/.test(label),
  );
  if (odd >= 0)
    return [`${quote(labels[odd])} looks like a piece of another format's syntax`, firstLines[odd]];
  // A prime is part of a name.
  const cores = labels.map((label) =>
    label.replace(/^[^\p{L}\p{N}-]+|(?<=[\p{L}\p{N}])[^\p{L}\p{N}'′*+-]+$/gu, ''),
  );
  const roles = new Uint8Array(labels.length);
  if (new Set(cores).size < cores.length) edges.forEach((end, k) => (roles[end] |= 1 << (k % 2)));
  if (roles.includes(3) || !roles.includes(1)) return undefined;
  return [
    `sources and targets are spelled differently, as in ${quote(`${labels[0]} ${labels[1]}`)}`,
    firstLines[0],
  ];
}

/** As on a matrix's diagonal, all elements or none are paired with themselves. Isolated ones may be listed so. */
function strayLoop({ labels, reflexive, edges }: EdgeList, { header }: Table): Doubt {
  if (reflexive.size === 0 || !labels.every(isDigits) || edgeColumns(header?.cells ?? [])) return undefined;
  if (edges.length === 0 && labels.length > 1)
    return ['all rows hold one number twice, as for a permutation'];
  const stray = reflexive.size < labels.length ? edges.find((end) => reflexive.has(end)) : undefined;
  if (stray === undefined) return undefined;
  return [
    `${quote(labels[stray])} is paired with itself and others are not, as among points`,
    reflexive.get(stray),
  ];
}

const shapeOf = (label: string) =>
  label
    .replace(/\p{Lu}+/gu, 'A')
    .replace(/\p{Ll}+/gu, 'a')
    .replace(/\d+/g, '0');

/** A first row unlike the others may be a header, or the sizes that some programs write first. */
function oddFirstRow({ labels, firstLines, edges }: EdgeList, table: Table): Doubt {
  if (table.header || table.typed || edges.length < 6) return undefined;
  const [first, second, ...others] = labels;
  const rest = edges.length / 2 - 1;
  const mayBe = (what: string): Doubt => [
    `${quote(`${first} ${second}`)} may be an edge or ${what}, before which you can put #`,
    firstLines[0],
  ];
  if (labels.every(isDigits)) {
    const areSizes = (n: string, pairs: string) =>
      Number(pairs) === rest &&
      Number(n) >= others.length &&
      others.every((label) => Number(label) <= Number(n));
    const sizes =
      rest >= 8
        ? areSizes(first, second) || areSizes(second, first)
        : areSizes(first, second) && !edges.some((end, k) => k > 1 && k % 2 === 0 && end === 0);
    return sizes ? mayBe('the numbers of elements and edges') : undefined;
  }
  if (edges.includes(0, 2) || edges.includes(1, 2)) return undefined;
  const shapes = new Set(others.map(shapeOf));
  const letters = others.every((label) => label.length === 1) && first.length > 1;
  if (letters || (!shapes.has(shapeOf(first)) && !shapes.has(shapeOf(second)))) return mayBe('a header');
  if (/^\D+$/.test(first + second))
    table.reading.note('this row was read as an edge, not as a header', firstLines[0]);
  return undefined;
}

const MOST_EDGES_TO_CLOSE_TWICE = 1 << 20;

/** Whether the later edges are just the links of an order, or all its relations, and the first one spoils that. */
function firstEdgeSpoils({ labels, edges }: EdgeList): boolean {
  const size = edges.length / 2;
  if (size < 8 || size > MOST_EDGES_TO_CLOSE_TWICE) return false;
  try {
    const [rest, all] = [edges.subarray(2), edges].map((pairs) => CausalSet.fromEdges(labels.length, pairs));
    const [links, relations] = [rest.links().length / 2, rest.relationCount()];
    if (all.relationCount() === size || all.relationCount() === relations) return false;
    return links === size - 1 ? all.links().length / 2 < size : relations === size - 1;
  } catch (error) {
    if (error instanceof CycleError) return false;
    throw error;
  }
}

/** pandas heads unnamed columns with 0,1, which is also the likeliest first edge. Only the rest can betray it. */
function zeroOne(list: EdgeList, table: Table): Doubt {
  const { labels, firstLines, edges } = list;
  const [first, second] = table.rows.sample;
  if (table.header || !table.delimited || !second || first.cells.join() !== '0,1') return undefined;
  if (edges.some((end, k) => k > 1 && k % 2 === 0 && end === 0 && edges[k + 1] === 1)) return undefined;
  const text = '"0,1" may be an edge or the header that pandas writes, before which you can put #';
  const sources = table.rows.sample.map(({ cells }) => Number(cells[0]));
  const jumps =
    sources.some((source, k) => source < sources[k - 1]) && second.cells.every((cell) => Number(cell) > 2);
  if (jumps || !labels.every(isDigits) || firstEdgeSpoils(list)) return [text, firstLines[0]];
  table.reading.note(`${text}; it was read as an edge`, firstLines[0]);
  return undefined;
}

/** `named`: the user said that this is an edge list, which turns doubts into notes. */
export function checkDoubts(table: Table, list: EdgeList, named: boolean): void {
  const { header, reading } = table;
  const { labels, firstLines } = list;
  const numbered = labels.some(isDigits);
  const missing = labels.findIndex(
    (label) => isMissing(label) && (numbered || /^(?:NaN|nan|#.*)$/.test(label)),
  );
  if (missing >= 0)
    throw reading.error(`${quote(labels[missing])} is a missing value, not a label`, firstLines[missing]);
  for (const find of [syntaxInLabels, strayWord, strayLoop, oddFirstRow, zeroOne]) {
    const [text, line] = find(list, table) ?? [];
    if (text && !named) throw reading.error(`${text}; to read it as it stands, give --format edges`, line);
    if (text) reading.note(`${text}; it was read as it stands`, line);
  }
  const known = new Set(labels);
  const reused = header?.cells.find((name) => known.has(name) && !isDigits(name));
  if (reused !== undefined)
    throw reading.error(`${quote(reused)} is both a column's name and a label`, header?.line);
  const padded = labels.findIndex(
    (label) => /^0\d+$/.test(label) && known.has(label.replace(/^0+(?=.)/, '')),
  );
  if (padded >= 0)
    reading.note(`${quote(labels[padded])} was kept apart from the label without zeros`, firstLines[padded]);
}
