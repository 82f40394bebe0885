// Nested lists as Python, NumPy, JSON, Julia, MATLAB and Mathematica print them. Each innermost list is a row.
import type { Line } from '../reading/declaration.js';
import { quote, type Reading } from '../reading/messages.js';
import { unread } from '../reading/unread-formats.js';
import { isComment, type Row } from './cells.js';
import { hasStrayBracket } from './values.js';

const ASSIGNMENT = /^\s*(?:[\w.]+\s*=|Out\[\d+\][:=])/;
/** What NumPy, PyTorch and NetworkX print besides the values. */
const DECORATION = /\b(?:dtype|device)=[\w.'<:]+|\bshape=\([\d, ]*\)|,\s?\{(?:'[^{}]{0,999})?\}(?=\))/g;
const REMARK = /\s(?:#|%\s|\/\/\s).*/;
/** Labels in brackets, such as (0_1) or the {1} of a rule; a bracket or a call; punctuation; a text; a word. */
const TOKEN =
  /\(\w*_\w*\)|\{\w+\}(?=[, ]{1,4}->)|(?<=->[, ]{1,4})\{\w+\}|(?:[A-Za-z][\w.]*)?[[{(]|[\]}),;:]|"[^"]*"|'[^']*'|[^\s[\]{}(),;:]+/g;
/** Such a call adds no level. */
const WRAPPER = /^(?:\w*(?:array|tensor|matrix|View)|(?:np|numpy|torch)\.\w+)\($/i;
const ARROW = /(?<![<-])->|=>|\\\[DirectedEdge\]/g;

function opensList({ text }: Line): boolean {
  const start = text.slice(0, 200).replace(REMARK, '').replace(ASSIGNMENT, '').trim();
  // A lone (1 3 2) or (1,3,2) may be a cycle, which is another permutation than the list 1 3 2.
  if (start[0] === '(') return /^\((?:[[(]|[^,()]+,[^,()]+\)[\s,]*(?:$|\()|[^()]*\.\d[^()]*,)/.test(start);
  // Not a title, a row of units or a label in brackets.
  if (/^\[[^[\]]*\]:?\s+\p{L}|^\{[^{}]*\}\W*->/u.test(start)) return false;
  return /^(?:[A-Za-z][\w.]*[[(](?=[[{])|[[{])\s*(?:$|[[{("'\]]|[-+.]?\d|true|false|array|np\.|\w+(?:\s*->|[[(]))/i.test(
    start,
  );
}

/** Not labels in brackets, such as `{a,b} {a,b,c}`. */
const OPENS_WORDS =
  /^\s*(?:[[{(] ?)+(?:\p{L}\w*,|\d+, ?->|\p{L}+\d+ \p{L}+\d)(?!.*[\]})][\s;]+[^\s;#%\]})])/u;

/** The place of the line that opens a list, or -1. Bare words in brackets are a title, unless a list ends the text. */
export function startOfList(lines: readonly Line[], reading: Reading): number {
  const start = lines.findIndex(opensList);
  const last = lines.findLast(({ text }) => text.trim() && !isComment(text))?.text ?? '';
  if (start >= 0 || !(/^\s*[[{(]/.test(last) || hasStrayBracket(last))) return start;
  const words = lines.findIndex(({ text }) => OPENS_WORDS.test(text.slice(0, 200)));
  if (words >= 0) reading.note('brackets were read as lists; quote any in labels', lines[words].line);
  return words;
}

interface List {
  line: number;
  cells: string[];
  wrapper?: boolean;
  holdsLists?: boolean;
  /** The earlier lines of a list that is broken after commas. */
  above: Row[];
  /** A dictionary's key, which heads the row that follows. */
  key?: string;
}

const mayPermute = (cells: string[]) =>
  new Set(cells.map(Number).filter((k) => k % 1 === 0 && k >= 0 && k <= cells.length)).size === cells.length;

/** With `keyed`, a dictionary of lists gives rows that start with their keys. */
export function* listRows(lines: Iterable<Line>, reading: Reading, keyed = false): Generator<Row> {
  const stack: List[] = [];
  const open: List[] = [];
  let [rowDepth, closed, line, isPair] = [0, 0, 0, false];
  const fault = (cause: string) => reading.error(cause, line);
  const uneven = () =>
    fault('the list mixes values and lists, or lists of two depths; give one list of rows');
  function* endRow(list: List): Generator<Row> {
    if (list.cells.length > 0) list.above.push({ line: list.line, cells: list.cells.splice(0) });
    if (list.above.length === 0) return;
    if (list.holdsLists || open.length !== (rowDepth ||= open.length)) throw uneven();
    const rows = list.above.splice(0);
    const cells = rows.flatMap((row) => row.cells);
    // Lines of one length are the rows of a table, unless they are one printed array or may be a permutation.
    const isRagged = rows.some((row) => row.cells.length !== rows[0].cells.length);
    const isWrapped = rows.length > 1 && (isRagged || stack[0]?.wrapper || mayPermute(cells));
    yield* isWrapped ? [{ line: rows[0].line, cells }] : rows;
    isPair = cells.length === 2 && !cells.some((cell) => /\.\d*[1-9]/.test(cell));
  }

  for (const next of lines) {
    if (isComment(next.text)) {
      reading.skipped++;
      continue;
    }
    line = next.line;
    const text = next.text.replace(REMARK, '').replace(DECORATION, '').replace(ASSIGNMENT, '');
    let token = '';
    for ([token] of text.replace(ARROW, ' -> ').matchAll(TOKEN)) {
      const list = open.at(-1);
      if (/^(?:\.\.\.|…|⋮|<<\d+>>)$/.test(token))
        throw fault(`${quote(token)} stands for values left out in print; save the array to a file`);
      if (/<->|Undirected/.test(token)) throw fault('an undirected edge gives no order');
      if (/[[{(]$/.test(token)) {
        const inner: List = { line, cells: [], above: [], wrapper: WRAPPER.test(token) };
        if (stack.push(inner) > 9) throw uneven();
        if (inner.wrapper) continue;
        if (!list && closed > 0 && rowDepth > 1) {
          if (!isPair) throw fault('a second list; keep one in a file');
          if (closed === 1) reading.note('a second list of pairs was read as more of the same set', line);
        }
        if (list?.cells.length) throw uneven();
        if (list?.key !== undefined) inner.cells.push(list.key);
        if (list) [list.holdsLists, list.key] = [true, undefined];
        if (open.push(inner) > 2 && token !== '(' && !/^[A-Z]/.test(token))
          throw fault('lists nested three deep may be several sets; give one list of rows');
      } else if (/^[\]})]$/.test(token)) {
        const ended = stack.pop();
        if (!ended) throw fault(`${quote(token)} closes no bracket`);
        if (ended.wrapper) continue;
        if (open.length > 1 && !ended.holdsLists && ended.cells.length === 0)
          throw fault('a row is empty; an adjacency list needs the element before its successors');
        yield* endRow(ended);
        open.pop();
        if (open.length === 0) closed++;
      } else if (token === ',' || token === ';') {
        // MATLAB's rows, and Mathematica's rules.
        if (list && (token === ';' || list.cells.at(-2) === '->')) yield* endRow(list);
      } else if (token === ':' && keyed && open.length === 1 && list?.cells.length === 1) {
        list.key = list.cells.pop();
      } else if (token === ':' || list?.key !== undefined) {
        throw fault(unread('a dictionary other than {element: [successors]}'));
      } else if (!list) {
        throw fault(`${quote(token)} stands outside the brackets of the list`);
      } else {
        if (list.cells.length === 0) list.line = line;
        list.cells.push(/^(["']).*\1$/.test(token) ? token.slice(1, -1) : token);
      }
    }
    // MATLAB and Julia also end a row with the line.
    if (open.length === 1 && token !== ',') yield* endRow(open[0]);
    if (open.length === 1 && open[0].cells.length > 0)
      open[0].above.push({ line, cells: open[0].cells.splice(0) });
  }
  if (stack.length > 0)
    throw reading.error('a bracket is never closed; the list may be cut short', stack[0].line);
}
