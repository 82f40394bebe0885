// Rows of an edge list that parse as edges, but may be something else.
import { quote } from '../reading/messages.js';
import { unread } from '../reading/unread-formats.js';
import { edgeColumns } from '../table/column-names.js';
import type { Table } from '../table/table.js';
import { hasStrayBracket, isArrowColumn, isDigits, isMissing } from '../table/values.js';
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
    return [unread(`${quote(labels[odd])} looks like a piece of another format, which`), firstLines[odd]];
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

/** The first row may be the numbers of elements and edges, or a header. `orElse` turns a grave doubt into an error. */
function checkFirstRow({ labels, edges }: EdgeList, table: Table, orElse: string | false): void {
  const { header, reading, rows, delimited } = table;
  const [[first, second, ...others], [row]] = [labels, rows.sample];
  const rest = edges.length / 2 - 1;
  if (edgeColumns(header?.cells ?? []) || table.typed || rest < 1 || isArrowColumn([row.cells[1]])) return;
  const names = rows.sample.slice(0, 4).find(({ cells }) => edgeColumns(cells));
  if (names && !header) reading.doubtLine(names, 'a header');
  const leadsAgain = (to?: number) =>
    edges.some((end, k) => k > 1 && k % 2 === 0 && end === 0 && (to ?? edges[k + 1]) === edges[k + 1]);

  const n = Number(Number(second) === rest ? first : Number(first) === rest ? second : NaN);
  if (n >= others.length && !others.some((label) => Number(label) > n)) {
    // In an edge, both numbers would be labels like the others.
    const standsOut = rest > n + 1 || !others.every(isDigits) || (Number(second) === rest && !leadsAgain());
    reading.doubtLine(
      row,
      'the numbers of elements and edges',
      !header && rest > 1 && standsOut && orElse,
      n,
    );
  } else if (!header && delimited && row.cells.join() === '0,1') {
    if (!leadsAgain(1))
      reading.doubtLine(row, 'the header that pandas writes', !others.every(isDigits) && orElse);
  } else if (!header && !labels.every(isDigits) && !edges.includes(0, 2) && !edges.includes(1, 2)) {
    const shapes = new Set(others.map(shapeOf));
    const letters = others.every((label) => label.length === 1) && first.length > 1;
    const standsOut = letters || (!shapes.has(shapeOf(first)) && !shapes.has(shapeOf(second)));
    if (row !== names && ![first, second].every((label) => /\d/.test(label) && shapes.has(shapeOf(label))))
      reading.doubtLine(row, 'a header', rest > 1 && standsOut && orElse);
  }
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
  for (const find of [syntaxInLabels, strayWord, strayLoop]) {
    const [text, line] = find(list, table) ?? [];
    if (text && !named) throw reading.error(`${text}; to read it as it stands, give --format edges`, line);
    if (text) reading.note(`${text}; it was read as it stands`, line);
  }
  checkFirstRow(list, table, !named && 'give --format edges');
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
