// Rows of an edge list that parse as edges, but may be something else.
import { quote } from '../reading/messages.js';
import type { Table } from '../table/table.js';
import { isDigits, isMissing } from '../table/values.js';

export interface EdgeList {
  /** In the order in which they first appear. */
  labels: string[];
  /** The line on which each label first appears. */
  firstLines: number[];
  /** from, to, from, to … as positions in `labels`. */
  edges: Int32Array;
}

/** A word among numbers is a title, a total or a missing value more often than it is a label. */
function checkStrayWords({ reading }: Table, { labels, firstLines }: EdgeList, named: boolean): void {
  const numbers = labels.filter(isDigits).length;
  const missing = labels.findIndex(
    (label) => isMissing(label) && (numbers > 0 || /^(?:NaN|nan|#.*)$/.test(label)),
  );
  if (missing >= 0)
    throw reading.error(`${quote(labels[missing])} is a missing value, not a label`, firstLines[missing]);
  if (numbers === labels.length || numbers < 0.75 * labels.length) return;
  const stray = labels.findIndex((label) => !/^-?\d+$/.test(label));
  if (stray < 0) return;
  const doubt = `${quote(labels[stray])} stands among labels that are whole numbers`;
  if (!named) throw reading.error(`${doubt}; if it is a label, give --format edges`, firstLines[stray]);
  reading.note(`${doubt}, and was read as a label`, firstLines[stray]);
}

const shapeOf = (label: string) =>
  label
    .replace(/\p{Lu}+/gu, 'A')
    .replace(/\p{Ll}+/gu, 'a')
    .replace(/\d+/g, '0');

/** A first row that no other row refers to may be a header, or the sizes that some programs write first. */
function checkFirstRow(
  { reading, header }: Table,
  { labels, firstLines, edges }: EdgeList,
  named: boolean,
): void {
  if (header || edges.length < 6) return;
  const [first, second, ...others] = labels;
  const recurs = (label: number) => edges.includes(label, 2);
  let doubt: string | undefined;
  if (labels.every(isDigits)) {
    const sizes =
      Number(second) === edges.length / 2 - 1 && others.every((label) => Number(label) <= Number(first));
    if (
      sizes &&
      !edges.some((label, k) => k > 1 && k % 2 === 0 && label === 0) &&
      Number(first) >= others.length
    ) {
      doubt = 'the numbers of elements and edges';
    }
  } else if (!recurs(0) && !recurs(1)) {
    const shapes = new Set(others.map(shapeOf));
    const letters = others.every((label) => label.length === 1) && first.length > 1;
    if (letters || (!shapes.has(shapeOf(first)) && !shapes.has(shapeOf(second)))) doubt = 'a header';
    else if (/^\D+$/.test(first + second))
      reading.note('this row was read as an edge, not as a header', firstLines[0]);
  }
  if (doubt === undefined) return;
  const text = `${quote(`${first} ${second}`)} may be an edge or ${doubt}`;
  if (!named)
    throw reading.error(
      `${text}; put # before it, or give --format edges to read it as an edge`,
      firstLines[0],
    );
  reading.note(`${text}, and was read as an edge`, firstLines[0]);
}

/** `named`: the user said that this is an edge list, which turns some refusals into notes. */
export function checkDoubts(table: Table, list: EdgeList, named: boolean): void {
  const { header, reading } = table;
  checkStrayWords(table, list, named);
  checkFirstRow(table, list, named);
  const known = new Set(list.labels);
  const reused = header?.cells.find((name) => known.has(name) && !isDigits(name));
  if (reused !== undefined)
    throw reading.error(`${quote(reused)} is both a column's name and a label`, header?.line);
  const padded = list.labels.findIndex(
    (label) => /^0\d+$/.test(label) && known.has(label.replace(/^0+(?=.)/, '')),
  );
  if (padded < 0) return;
  reading.note(
    `${quote(list.labels[padded])} was kept apart from the label without zeros`,
    list.firstLines[padded],
  );
}
