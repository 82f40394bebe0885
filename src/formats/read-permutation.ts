// Permutations from 0 or from 1: in a row, in a column, in two-line notation or as LaTeX's \pcauset{…}.
import { isIndexName } from './column-names.js';
import { MAX_LISTED_ELEMENTS } from './limits.js';
import { type Reading, quote } from './messages.js';
import { forEachPaced } from './pace.js';
import { type Table, cellError, checkWidth, columnOf } from './table.js';
import type { Row } from './text/cells.js';
import type { Line } from './text/lines.js';
import { isCounter, parseNumber } from './text/values.js';

/** The values read so far, each with its line. */
class Entries {
  readonly values: number[] = [];
  readonly lines: number[] = [];

  constructor(private readonly reading: Reading) {}

  add(value: number, line: number): void {
    this.values.push(value);
    if (this.lines.push(line) <= MAX_LISTED_ELEMENTS) return;
    throw this.reading.error(`a permutation may have at most ${MAX_LISTED_ELEMENTS} entries`, line);
  }

  /** Checks that each value occurs once, and counts from 0. */
  finish(): Int32Array {
    const { values, lines, reading } = this;
    const n = values.length;
    const first = values.includes(0) ? 0 : 1;
    const seen = new Uint8Array(n);
    values.forEach((value, k) => {
      if (value < first || value >= first + n) {
        const range = `${first} to ${first + n - 1}`;
        throw reading.error(
          `${value} cannot be in a permutation of ${n} values, which runs from ${range}`,
          lines[k],
        );
      }
      if (seen[value - first]++) throw reading.error(`${value} occurs twice in the permutation`, lines[k]);
    });
    return Int32Array.from(values, (value) => value - first);
  }
}

const withoutTexComment = (text: string) => text.replace(/(?<!\\)%.*/, '');

export const hasCausetMacro = (lines: readonly Line[]): boolean =>
  lines.some(({ text }) =>
    /\\[pr]?causet[A-Z]?\s*(?:[[{]|$)/.test(withoutTexComment(text).replace(/^\s*#.*/, '')),
  );

const MAX_TEX_LENGTH = 1 << 26;

export function readPcauset(lines: Iterable<Line>, reading: Reading): Int32Array {
  const texts: string[] = [];
  let length = 0;
  for (const { line, text } of lines) {
    texts.push(withoutTexComment(text));
    length += text.length + 1;
    if (length > MAX_TEX_LENGTH) throw reading.error('the LaTeX source has over 2^26 characters', line);
  }
  const source = texts.join('\n');
  const lineAt = (position: number) => source.slice(0, position).split('\n').length;
  const [macro, second] = source.matchAll(/\\([pr]?)causet[A-Z]?\s*(?=[[{])/g) as Iterable<
    RegExpExecArray | undefined
  >;
  if (!macro) throw reading.error('\\pcauset has no {…} after it');
  if (second) throw reading.error('a second causal set; keep one in a file', lineAt(second.index));
  let line = lineAt(macro.index);
  if (macro[1] !== 'p') {
    throw reading.error(
      `\\${macro[1]}causet lists links besides its permutation; only \\pcauset is read`,
      line,
    );
  }
  const [whole, list] = /^[^[{]*(?:\[[^\]]*\]\s*)?\{([^}]*)\}/.exec(source.slice(macro.index)) ?? [];
  if (whole === undefined) throw reading.error('the braces of \\pcauset are not closed', line);

  const entries = new Entries(reading);
  line = lineAt(macro.index + whole.length - list.length - 1);
  for (const text of list.split('\n')) {
    for (const word of text.match(/[^\s,]+/g) ?? []) {
      const value = parseNumber(word);
      if (!Number.isInteger(value)) throw reading.error(`${quote(word)} is not a whole number`, line);
      entries.add(value, line);
    }
    line++;
  }
  return entries.finish();
}

/** Whether the table is a column of values beside a column of row numbers that the header marks as such. */
export const isIndexedColumn = ({ header, width }: Table): boolean =>
  width === 2 && header !== undefined && isIndexName(header.cells[0]);

/** pandas heads a column with 0, which before the values 1 … n makes a permutation of 0 … n. */
function checkLeadingZero(table: Table, values: readonly number[], settled: boolean): void {
  const [first] = table.rows.sample;
  if (table.width > 1 || table.header || table.declared || values.length < 2 || first.cells[0] !== '0')
    return;
  const doubt = 'this 0 may be the first value, or the header that pandas writes';
  if (!settled)
    throw table.reading.error(`${doubt}; give --format permutation, or delete the header`, first.line);
  table.reading.note(`${doubt}; it was read as a value`, first.line);
}

/** `settled`: the user named the format or the size. */
export async function readPermutation(table: Table, settled: boolean): Promise<Int32Array> {
  const { sample, complete } = table.rows;
  const entries = new Entries(table.reading);
  const take = (row: Row, column: number) => {
    const value = parseNumber(row.cells[column] ?? '', table.mark);
    if (!Number.isInteger(value)) throw cellError(table, row, column, 'a whole number');
    entries.add(value, row.line);
  };
  const numbered = table.width === 2 && sample.length > 1 && isCounter(columnOf(table, 0));
  if (isIndexedColumn(table) && sample.length > 1 && !numbered) {
    throw table.reading.error('the index column is out of order, so the order of the values is unclear');
  }
  const twoLines =
    complete &&
    sample.length === 2 &&
    table.width > 2 &&
    isCounter(sample[0].cells) &&
    sample[1].cells.length === sample[0].cells.length &&
    sample[1].cells.includes(sample[0].cells[0]);
  const indexed = numbered || (table.header !== undefined && table.header.cells[0] === '' && table.width > 1);
  await forEachPaced(table.rows.all, table.signal, (row) => {
    if (indexed || (table.width === 1 && !settled)) checkWidth(table, row);
    if (twoLines && row === sample[0]) return 0;
    for (let column = indexed ? 1 : 0; column < row.cells.length; column++) take(row, column);
    return row.cells.length;
  });
  const permutation = entries.finish();
  checkLeadingZero(table, entries.values, settled);
  return permutation;
}
