// Adjacency lists: a line for each element, with its successors after it.
import { forEachPaced } from '../../support/pace.js';
import type { Line } from '../reading/declaration.js';
import { quote, type Reading } from '../reading/messages.js';
import type { Contents, ReadOptions } from '../reading/read-options.js';
import { unread } from '../reading/unread-formats.js';
import { isComment, withoutRemark, type Row } from '../table/cells.js';
import { readLabel } from '../table/labels.js';
import type { Sampled } from '../table/lines.js';
import { listRows } from '../table/printed-list.js';
import { isDigits } from '../table/values.js';
import { EdgeList } from './edge-list.js';

/** `a b c`, `a,b,c`, `a: [b, c]` or `a -> b c`. */
function* rowsOf(lines: Iterable<Line>, reading?: Reading): Generator<Row> {
  for (const { line, text } of lines) {
    if (isComment(text)) {
      if (reading) reading.skipped++;
      continue;
    }
    const bare = withoutRemark(text).replace(/^(\s*[^\s:]+)\s*(?::(?=[\s[]|$)|->)/, '$1 ');
    const words = bare.match(/"[^"]*"|[^\s,;[\]]+/g);
    if (words) yield { line, cells: words.map((word) => word.replace(/^(["'])(.*)\1$/, '$2')) };
  }
}

const isDictionary = ({ sample }: Sampled<Line>) =>
  /^(?:\w+ ?= ?)?\{ ?[^\s:,{[]+ ?:/.test(
    sample
      .filter(({ text }) => !isComment(text))
      .slice(0, 3)
      .map(({ text }) => text.slice(0, 99).trim())
      .join(''),
  );

/** It dates its adjacency lists, and no other file. */
const isFromNetworkx = ({ sample }: Sampled<Line>) =>
  sample.slice(0, 3).some(({ text }) => /^# GMT \w{3} \w{3} /.test(text));

/** A count or a title of one word would pass for an isolated element. */
function checkFirstLine({ labels: [first, ...others], edges, firstLines }: EdgeList, reading: Reading): void {
  const isTitle =
    !isDigits(first) && (others.every(isDigits) || others.every(({ length }) => first.length > length + 2));
  if (!edges.includes(0) && (isTitle || first === String(others.length)))
    reading.doubtLine(
      { line: firstLines[0], cells: [first] },
      'a count or a title',
      'give --format adjacency',
    );
}

/** Every element heads one line, so the lines differ in length: a maximal element stands alone. */
export function isAdjacencyList(lines: Sampled<Line>): boolean {
  if (isDictionary(lines) || isFromNetworkx(lines)) return true;
  const rows = [...rowsOf(lines.sample)].map(({ cells }) => cells);
  const heads = new Set(rows.map(([head]) => head));
  const targets = rows.flatMap((cells) => cells.slice(1));
  if (heads.size < rows.length || targets.length === 0) return false;
  if (lines.complete)
    return rows.slice(1).some(({ length }) => length === 1) && targets.every((label) => heads.has(label));
  const changes = rows.filter((cells, k) => k > 0 && cells.length !== rows[k - 1].length).length;
  return changes > rows.length / 4 && targets.every((label) => /^[a-z_]*\d+$/i.test(label));
}

export async function readAdjacency(
  lines: Sampled<Line>,
  reading: Reading,
  options: ReadOptions,
): Promise<Contents> {
  const list = new EdgeList(reading);
  const heads = new Set<number>();
  const keyed = isDictionary(lines);
  const rows = keyed ? listRows(lines.all, reading, true) : rowsOf(lines.all, reading);
  await forEachPaced(rows, options.signal, ({ line, cells }) => {
    const [from, ...later] = cells.map((cell) => list.positionOf(readLabel({ reading }, cell, line), line));
    if (heads.has(from)) throw reading.error(`${quote(cells[0])} heads a second line; join the two`, line);
    heads.add(from);
    for (const to of later) list.add(from, to, line);
    return cells.length;
  });
  if (heads.size === 0) throw reading.error('the file holds no data');
  const stray = list.labels.findIndex((_, position) => !heads.has(position));
  if (stray >= 0 && options.format !== 'adjacency') {
    const cause = `${quote(list.labels[stray])} has no entry of its own, and such a list or dictionary`;
    const advice = 'if it does list successors, give --format adjacency';
    throw reading.error(`${unread(cause)}; ${advice}`, list.firstLines[stray]);
  }
  if (!options.format && !isFromNetworkx(lines)) checkFirstLine(list, reading);
  return list.close(options.n);
}
