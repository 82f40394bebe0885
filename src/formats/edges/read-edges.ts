// Edge lists: links, all relations or anything between, with any labels.
import { CausalSet, CycleError } from '../../causal-set/causal-set.js';
import { assertSetFits, matrixWords, requireArray } from '../../causal-set/basics/footprint.js';
import { findEdgeColumns } from './columns.js';
import { type EdgeList, checkDoubts } from './doubts.js';
import { GrowingArray } from '../reading/growing-array.js';
import { readLabel } from '../table/labels.js';
import { count, quote } from '../reading/messages.js';
import { forEachPaced } from '../../support/pace.js';
import { type Table, cellError, checkWidth } from '../table/table.js';
import type { Row } from '../table/cells.js';
import { isDigits, parseBit, parseNumber } from '../table/values.js';

const LABELS_BETWEEN_MEMORY_CHECKS = 1 << 14;

/** Where every label is a whole number, 7.0 and 7.000e+00 are the label 7. */
function spellsWholeNumbers(table: Table, columns: number[]): boolean {
  const cells = table.rows.sample.flatMap((row) => columns.map((column) => row.cells[column] ?? ''));
  const whole = cells.filter((cell) => Number.isSafeInteger(parseNumber(cell, table.mark)));
  return !table.declared?.labelled && whole.length >= 0.75 * cells.length;
}

async function collectEdges(table: Table): Promise<EdgeList & { lines: Int32Array }> {
  const { from, to, weights } = findEdgeColumns(table);
  const numeric = spellsWholeNumbers(table, [from, to]);
  const positions = new Map<string, number>();
  const firstLines: number[] = [];
  const edges = new GrowingArray(Int32Array);
  const lines = new GrowingArray(Int32Array);

  const positionAt = (row: Row, column: number): number => {
    let label = row.cells[column];
    if (label === '') throw cellError(table, row, column, 'a label');
    if (!isDigits(label)) {
      const value = numeric ? parseNumber(label, table.mark) : NaN;
      label = Number.isSafeInteger(value) ? String(value) : readLabel(table, label, row.line);
    }
    const known = positions.get(label);
    if (known !== undefined) return known;
    positions.set(label, positions.size);
    if (firstLines.push(row.line) % LABELS_BETWEEN_MEMORY_CHECKS === 0) {
      requireArray(matrixWords(positions.size), `a list with over ${positions.size - 1} labels`);
    }
    return positions.size - 1;
  };
  await forEachPaced(table.rows.all, table.signal, (row) => {
    checkWidth(table, row, Math.max(from, to) + 1);
    if (weights.some((column) => parseBit(row.cells[column] ?? '') === 0)) {
      throw table.reading.error(
        'a weight of 0 may mean that there is no edge; list related pairs only',
        row.line,
      );
    }
    edges.push(positionAt(row, from));
    edges.push(positionAt(row, to));
    lines.push(row.line);
    return 2;
  });
  return { labels: [...positions.keys()], firstLines, edges: edges.view(), lines: lines.view() };
}

/** The labels of all `n` elements. Numbers come in order, and isolated elements get the unused ones. */
function allLabels(table: Table, listed: readonly string[], n: number): string[] {
  const labels = [...listed];
  const used = new Set(listed);
  const numbered = listed.every((label) => /^(?:0|[1-9]\d{0,14})$/.test(label));
  const fromOne = !used.has('0') && (used.has(String(n)) || (!numbered && !table.declared));
  for (let next = fromOne ? 1 : 0; labels.length < n; next++) {
    if (!used.has(String(next))) labels.push(String(next));
  }
  return numbered ? labels.sort((a, b) => Number(a) - Number(b)) : labels;
}

function noteGaps({ reading }: Table, labels: readonly string[]): void {
  if (!labels.every(isDigits)) return;
  const highest = labels.reduce((most, label) => Math.max(most, Number(label)), 0);
  const span = highest + (labels.includes('0') ? 1 : 0);
  if (span <= labels.length || span > 4 * labels.length) return;
  const unused = count(span - labels.length, 'number');
  reading.note(`no edge mentions ${unused} below ${highest}; give --n to include isolated elements`);
}

const isOneToOne = (edges: Int32Array) =>
  new Set(edges.map((end, k) => 2 * end + (k % 2))).size === edges.length;

/** `n` includes the elements that no edge mentions. `named`: the user said that this is an edge list. */
export async function readEdges(
  table: Table,
  n: number | undefined,
  named: boolean,
): Promise<{ source: CausalSet; labels: string[] }> {
  const { reading, declared } = table;
  const size = n ?? declared?.n;
  if (size !== undefined) assertSetFits(size);
  const list = await collectEdges(table);
  if (!declared) checkDoubts(table, list, named);
  if (!named && !table.header && table.rows.sample.at(0)?.cells.every((cell) => /^\d+[.,]0/.test(cell))) {
    reading.note(
      'the numbers are all whole, and were read as an edge list; give --format points for coordinates',
    );
  }
  const listed = [...new Set([...list.labels, ...(declared?.isolated ?? [])])];
  if (size === undefined) noteGaps(table, listed);
  else if (listed.length > size) {
    throw reading.error(`n is ${size}, but this line brings label number ${size + 1}`, list.firstLines[size]);
  }
  const labels = allLabels(table, listed, size ?? listed.length);
  const elements = new Map(labels.map((label, element) => [label, element]));
  const elementOf = list.labels.map((label) => elements.get(label)!);
  const { edges, lines } = list;
  for (let k = 0; k < edges.length; k++) edges[k] = elementOf[edges[k]];
  try {
    return { source: CausalSet.fromEdges(labels.length, edges), labels };
  } catch (error) {
    if (!(error instanceof CycleError)) throw error;
    const [from, to] = [quote(labels[error.from]), quote(labels[error.to])];
    const cause =
      error.from === error.to ? `${from} precedes itself` : `${from} precedes ${to}, which precedes ${from}`;
    const hint =
      isOneToOne(edges) && edges.length > 6
        ? '; if the rows are positions and values, give --format permutation'
        : '';
    throw reading.error(`a cycle: ${cause}${hint}`, lines[error.edge!]);
  }
}
