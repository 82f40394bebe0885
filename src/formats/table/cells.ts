// Finds a table's separator and cuts its lines into cells.
import { parse } from 'csv-parse/sync';
import type { Line } from '../reading/declaration.js';
import type { Reading } from '../reading/messages.js';
import { isMissing, isNumber } from './values.js';

export interface Row {
  line: number;
  /** Trimmed and unquoted, without empty cells at the end; never none. */
  cells: string[];
}

/** A space stands for any blanks, `tabs` for a run of tabs, and `none` is for rows of bits such as 0110. */
export type Separator = ',' | ';' | '\t' | 'tabs' | ' ' | 'none';

const QUOTED = /"[^"]*"/g;
const MAX_LINES_IN_QUOTES = 100;

/** Comments, Markdown's code fence, Excel's `sep=;` and the end-of-file mark of DOS. */
export function isComment(text: string): boolean {
  const start = text.trimStart();
  if (start[0] === '#') return !isMissing(start.split(/[\s,;]/, 1)[0]);
  return /^(?:%|\/\/|```|"?sep=.?"?$)/.test(start) || start === '\x1a';
}

export function withoutRemark(text: string): string {
  // Blanking what is quoted keeps the positions.
  const bare = text.includes('"') ? text.replace(QUOTED, (quoted) => '_'.repeat(quoted.length)) : text;
  // The braces are the edge attributes that NetworkX appends.
  const start = bare.search(/\s(?:#(?![A-Z/0]+[!?]|N\/A)|%\s|\/\/\s|\{\}\s*$|\{')/);
  return start < 0 ? text : text.slice(0, start);
}

/** Judged by the later lines, as a title may hold any punctuation. */
export function findSeparator(sample: readonly Line[]): Separator {
  const filled = sample.filter(({ text }) => /[^\s,;]/.test(text) && !isComment(text));
  const lines = filled
    .slice(filled.length >> 1)
    .slice(0, 50)
    .map(({ text }) => withoutRemark(text.slice(0, 4000)).replace(QUOTED, '_'));
  const most = (test: (text: string) => boolean) =>
    2 * lines.filter(test).length >= Math.max(lines.length, 1);
  const commasAreInCells = (text: string) => {
    const words = text.trim().split(/\s+/);
    if (words.length < 2 || /,\s|\s,/.test(text)) return false;
    return text.trim().includes('\t') || words.every(isNumber);
  };
  if (
    lines.length > 0 &&
    lines.every((text) => /^[01]{2,}$/.test(text.trim())) &&
    most((text) => /^\s*0|^[01]{3}/.test(text))
  )
    return 'none';
  if (most((text) => /;\s*\S/.test(text))) return ';';
  if (most((text) => text.includes(',')) && !most(commasAreInCells)) return ',';
  if (!most((text) => text.trim().includes('\t'))) return ' ';
  return new Set(lines.map((text) => text.split('\t').length)).size === 1 ? '\t' : 'tabs';
}

function splitPlain(text: string, separator: Separator): string[] {
  if (separator === 'none') return /^[01]+$/.test(text.trim()) ? [...text.trim()] : [text.trim()];
  if (separator === ' ') return (text.includes(';') ? text.replace(/;\s*$/, '') : text).match(/\S+/g) ?? [];
  const cells = separator === 'tabs' ? text.trim().split(/\t+/) : text.split(separator);
  for (let k = 0; k < cells.length; k++) cells[k] = cells[k].trim();
  if (separator === ',' || separator === ';' || !text.includes(' ')) return cells;
  // Tabs and spaces mixed between numbers.
  return cells.flatMap((cell) => (cell.split(/ +/).every(isNumber) ? cell.split(/ +/) : cell));
}

/** Undefined while a quote is open. */
function splitQuoted(text: string, separator: Separator): string[] | undefined {
  const cells = splitPlain(text, separator);
  if (cells.every((cell) => /^(?:"[^"]*"|[^"]*)$/.test(cell))) {
    return cells.map((cell) => (cell[0] === '"' ? cell.slice(1, -1) : cell));
  }
  const runs = separator === ' ' || separator === 'tabs';
  const delimiter = separator.length > 1 ? '\t' : separator;
  const blanks = separator === ' ' ? /("[^"]*")|\s+/g : /("[^"]*")|\t+/g;
  const single = runs ? text.trim().replace(blanks, (_, quoted?: string) => quoted ?? delimiter) : text;
  try {
    return parse(single, { delimiter, record_delimiter: '\0', trim: delimiter > ' ' })[0];
  } catch (error) {
    // A quote inside a cell, as in 5" disc, is only a character.
    return (error as { code?: string }).code === 'CSV_QUOTE_NOT_CLOSED' ? undefined : cells;
  }
}

/** The rows that hold anything. */
export function* splitRows(lines: Iterable<Line>, separator: Separator, reading: Reading): Generator<Row> {
  let open: Line | undefined;
  for (const next of lines) {
    if (open && next.line - open.line > MAX_LINES_IN_QUOTES) break;
    const { line, text } = open ? { line: open.line, text: `${open.text}\n${next.text}` } : next;
    const plain = !/["#%/{`=]/.test(text) && text !== '\x1a';
    if (!plain && isComment(text)) {
      reading.skipped++;
      continue;
    }
    const bare = plain ? text : withoutRemark(text);
    const cells = bare.includes('"') ? splitQuoted(bare, separator) : splitPlain(bare, separator);
    open = cells ? undefined : { line, text };
    while (cells?.at(-1) === '') cells.pop();
    if (cells?.length) yield { line, cells };
  }
  if (open) throw reading.error('a quote is never closed', open.line);
}
