// Permutations from 0 or from 1: in a row, in a column, in two-line notation or as LaTeX's \pcauset{…}.
import { forEachPaced } from '../../support/pace.js';
import { declarationFromComments, recordedIn, type Line } from '../reading/declaration.js';
import { GrowingArray } from '../reading/growing-array.js';
import { quote, type Reading } from '../reading/messages.js';
import { MAX_LISTED_ELEMENTS } from '../reading/names.js';
import type { Contents, ReadOptions } from '../reading/read-options.js';
import { wholeText, type Sampled } from '../table/lines.js';
import { cellError, checkWidth, type Table } from '../table/table.js';
import { parseNumber } from '../table/values.js';

/** The values read so far, each with its line. */
class Entries {
  private readonly values = new GrowingArray(Float64Array);
  private readonly lines = new GrowingArray(Int32Array);

  constructor(private readonly reading: Reading) {}

  add(value: number, line: number): void {
    this.values.push(value);
    this.lines.push(line);
    if (this.lines.length <= MAX_LISTED_ELEMENTS) return;
    throw this.reading.error(`a permutation may have at most ${MAX_LISTED_ELEMENTS} entries`, line);
  }

  /** Checks that each value occurs once, and counts from 0. */
  finish(): Int32Array {
    const { reading } = this;
    const [values, lines] = [this.values.view(), this.lines.view()];
    const n = values.length;
    const first = values.includes(0) ? 0 : 1;
    const seen = new Uint8Array(n);
    const range = `a permutation of ${n} values, which runs from ${first} to ${first + n - 1}`;
    values.forEach((value, k) => {
      if (value < first || value >= first + n)
        throw reading.error(`${value} cannot be in ${range}`, lines[k]);
      if (seen[value - first]++) throw reading.error(`${value} occurs twice in the permutation`, lines[k]);
    });
    return Int32Array.from(values, (value) => value - first);
  }
}

const TEX_COMMENT = /(?<!\\)%.*/g;

export const hasCausetMacro = (lines: readonly Line[]): boolean =>
  lines.some(({ text }) =>
    /\\(?:draw)?[pr]?causet[A-Z]?\s*(?:[[{]|$)/.test(text.replace(TEX_COMMENT, '').replace(/^\s*#.*/, '')),
  );

const MAX_TEX_LENGTH = 1 << 26;

export function readPcauset(lines: Sampled<Line>, reading: Reading): Contents {
  const source = wholeText(lines.all, reading, MAX_TEX_LENGTH, /\S/).replace(TEX_COMMENT, '');
  const lineAt = (position: number) => source.slice(0, position).split('\n').length;
  const [macro, second] = source.matchAll(/\\(?:draw)?([pr]?)causet[A-Z]?\s*(?=[[{])/g);
  if (!macro) throw reading.error('there is no \\pcauset{…} in the file');
  if (second) throw reading.error('a second causal set; keep one in a file', lineAt(second.index));
  let line = lineAt(macro.index);
  if (macro[1] !== 'p') throw reading.error('this macro also lists links; only \\pcauset is read', line);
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
    if (text.trim() !== '') reading.skipped--;
    line++;
  }
  const declared = declarationFromComments(lines.sample, reading);
  return { ...recordedIn(declared), source: { permutation: entries.finish() } };
}

/** Before the values 1 … n, pandas' header 0 makes a permutation too. So does a count before 0 … n − 1. */
function checkFirstValue(table: Table, permutation: Int32Array, settled: boolean): void {
  const { rows, width, header, declared, typed, reading } = table;
  if (width > 1 || header || declared || typed || permutation.length < 2) return;
  const [[first], [value]] = [rows.sample, permutation];
  if (first.cells[0] === '0')
    reading.doubtLine(first, 'the header that pandas writes', !settled && 'give --format permutation');
  else if (value === permutation.length - 1 && first.cells[0] === String(value))
    reading.doubtLine(first, 'the number of values');
}

/** Two columns or two rows, whose entries go in pairs: a position and its value, or the ranks u and v. */
function pairing({ width, rows, header }: Table): 'columns' | 'rows' | undefined {
  const [first, second] = rows.sample;
  if (width === 2 && (rows.sample.length > 1 || header?.cells[0] === '')) return 'columns';
  const twoRows = rows.complete && rows.sample.length === 2 && first.cells.length === second.cells.length;
  return twoRows && first.cells.some((cell) => cell !== '0' && second.cells.includes(cell)) && width > 2
    ? 'rows'
    : undefined;
}

export async function readPermutation(table: Table, { format, n }: ReadOptions): Promise<Contents> {
  const settled = format !== undefined || n !== undefined;
  const { header, reading, rows, width } = table;
  const [positions, values] = [new Entries(reading), new Entries(reading)];
  const paired = pairing(table);
  if (paired === 'rows' && rows.sample.some(({ cells }) => new Set(cells).size < cells.length))
    throw reading.error(
      'a value occurs twice in a row; if each column is an edge or a point, transpose the table',
    );
  const skip = header?.cells[0] === '' && width > 2 ? 1 : 0;
  await forEachPaced(rows.all, table.signal, (row) => {
    if (paired || (width === 1 && !settled)) checkWidth(table, row);
    for (let column = skip; column < row.cells.length; column++) {
      const value = parseNumber(row.cells[column], table.mark);
      if (!Number.isInteger(value)) throw cellError(table, row, column, 'a whole number');
      const isPosition = paired === 'columns' ? column === 0 : paired === 'rows' && row === rows.sample[0];
      (isPosition ? positions : values).add(value, row.line);
    }
    return row.cells.length;
  });
  const permutation = values.finish();
  checkFirstValue(table, permutation, settled);
  if (!paired) return { source: { permutation } };
  const sorted = new Int32Array(permutation.length);
  positions.finish().forEach((position, k) => (sorted[position] = permutation[k]));
  return { source: { permutation: sorted } };
}
