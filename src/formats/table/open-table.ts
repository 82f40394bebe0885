// Opens a text file as a table, however it was saved.
import { min } from 'd3-array';
import type { ByteSource } from '../reading/byte-source.js';
import { declarationFromComments, type Line } from '../reading/declaration.js';
import { quote, type Reading } from '../reading/messages.js';
import { findSeparator, isComment, splitRows, type Row } from './cells.js';
import { isKnownHeader } from './column-names.js';
import { findLayout, type Layout } from './layout.js';
import { LineReader, sampleOf, type Sampled } from './lines.js';
import { listRows, startOfList } from './printed-list.js';
import type { Table } from './table.js';
import { hasDecimalComma, isNumber, type DecimalMark } from './values.js';

const SAMPLE_LINES = 2000;
const SAMPLE_CHARACTERS = 1 << 20;
/** This many lines are looked at, or two if they are huge. */
const FEWEST_SAMPLE_LINES = 8;
const BLANK_CHARACTERS = 1 << 26;
const HUGE_LINE = 1 << 21;

function share(characters: number): number {
  if (characters > HUGE_LINE) return 1 / 2;
  return Math.min(Math.max(1 / SAMPLE_LINES, characters / SAMPLE_CHARACTERS), 1 / FEWEST_SAMPLE_LINES);
}

const isBlank = ({ text }: Line) => text.trim() === '' || isComment(text);

export type Lines = Sampled<Line> & { reader: LineReader };

/** Blank lines and comments hardly count towards the sample. */
export function openLines(source: ByteSource, reading: Reading): Lines {
  const reader = new LineReader(source, reading);
  const size = (line: Line) =>
    isBlank(line) ? (line.text.length + 64) / BLANK_CHARACTERS : share(line.text.length);
  return { ...sampleOf(reader, size), reader };
}

export const sampleRows = (rows: Iterator<Row>): Sampled<Row> =>
  sampleOf(rows, ({ cells }) => share(2 * cells.length));

function findMark(rows: readonly Row[], reading: Reading): DecimalMark {
  const cells = rows
    .slice(0, 200)
    .flatMap(({ line, cells }) => cells.slice(0, 200).map((cell) => ({ line, cell })));
  const commas = cells.filter(({ cell }) => hasDecimalComma(cell));
  if (commas.length <= cells.filter(({ cell }) => cell.includes('.') && isNumber(cell)).length) return '.';
  if (!commas.every(({ cell }) => /^-?[1-9]\d{0,2},\d{3}$/.test(cell))) return ',';
  const [{ line, cell }] = commas;
  throw reading.error(`the comma in ${quote(cell)} may mark decimals or thousands; write 1.5 or 1500`, line);
}

const wordsOf = ({ line, text }: Line): Row => ({
  line,
  cells: text.split(/[\s,;"]+|^[\s#%/]+/).filter((word) => !/^[#%/]*$/.test(word)),
});

/** Without the empty columns at the left of a spreadsheet. */
function withoutMargin(rows: Sampled<Row>, reading: Reading): Sampled<Row> {
  const margin = min(rows.sample, ({ cells }) => cells.findIndex((cell) => cell !== ''));
  if (!margin || rows.sample.length === 1) return rows;
  function* shifted() {
    for (const { line, cells } of rows.all) {
      if (cells.slice(0, margin).join('') !== '') throw reading.error('the rows differ in length', line);
      yield { line, cells: cells.slice(margin) };
    }
  }
  return sampleRows(shifted());
}

function* after<T>(skipped: number, items: Iterable<T>): Generator<T> {
  let index = 0;
  for (const item of items) if (index++ >= skipped) yield item;
}

/** Titles and a header may stand above a printed list. */
function* rowsAroundList({ sample, all }: Lines, start: number, reading: Reading): Generator<Row> {
  const above = sample.slice(0, start);
  yield* splitRows(above, findSeparator(above), reading);
  yield* listRows(after(start, all), reading);
}

export function tableOf(lines: Lines, reading: Reading, signal?: AbortSignal): Table {
  const comments = lines.sample.filter(({ text }) => isComment(text));
  const declared = declarationFromComments(comments, reading);
  const listStart = declared ? -1 : startOfList(lines.sample, reading);
  const separator = listStart < 0 ? findSeparator(lines.sample) : undefined;
  const cut = sampleRows(
    separator ? splitRows(lines.all, separator, reading) : rowsAroundList(lines, listStart, reading),
  );
  const every = withoutMargin(cut, reading);
  const delimited = separator !== undefined && separator !== ' ';

  // Labels that we wrote may look like anything, so they come below a header and nothing is guessed.
  const [top] = every.sample as (Row | undefined)[];
  const layout: Layout =
    declared?.labelled && top
      ? { start: 1, header: top, width: top.cells.length }
      : findLayout(every.sample, !delimited, reading);
  // Words above a printed list are no row of it.
  const isTitle = (row?: Row) => row && row.line < lines.sample[listStart]?.line && !isNumber(row.cells[0]);
  while (isTitle(every.sample[layout.start])) layout.start++;
  const rows = { ...every, sample: every.sample.slice(layout.start), all: after(layout.start, every.all) };
  reading.skipped += layout.start;
  const titles = every.sample.slice(0, layout.start).filter(({ line }) => line !== layout.header?.line);
  for (const { line, cells } of titles) reading.note(`skipped the title ${quote(cells.join(' '))}`, line);

  const firstLine = rows.sample[0]?.line ?? Infinity;
  const remarks = declared
    ? []
    : comments
        .filter(({ line }) => line < firstLine)
        .slice(-20)
        .map(wordsOf);
  // numpy.savetxt writes its header as a comment.
  const commented = remarks.findLast(({ cells }) => cells.length === layout.width && isKnownHeader(cells));
  const header = layout.header ?? commented;
  const written = every.sample.find(({ line }) => line === header?.line)?.cells;
  if (header && written?.[0] && !declared && !isKnownHeader(header.cells)) {
    const taken = `${quote(written.join(' '))} for the header${header.cells[0] ? '' : ', and column 1 for an index'}`;
    reading.note(`took ${taken}; put # before a title`, header.line);
  }
  const mark = declared?.labelled ? '.' : findMark(rows.sample, reading);
  return {
    reading,
    declared,
    header,
    preamble: [...titles, ...remarks],
    rows,
    width: layout.width,
    mark,
    delimited,
    // Only once the samples are used up has the reader no line ahead of this row.
    skim: ({ line, cells }, visit) =>
      separator?.length === 1 && every === cut && line === lines.reader.line && cells.length === layout.width
        ? lines.reader.skim(separator.charCodeAt(0), layout.width, visit)
        : 0,
    signal,
  };
}
