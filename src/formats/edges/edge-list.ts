// Collects labelled elements and edges from any format, and closes them to a causal set.
import { CausalSet, CycleError } from '../../causal-set/causal-set.js';
import { assertSetFits, matrixWords, requireArray } from '../../causal-set/basics/footprint.js';
import type { Declaration } from '../reading/declaration.js';
import { GrowingArray } from '../reading/growing-array.js';
import { count, quote, type Reading } from '../reading/messages.js';
import { isDigits } from '../table/values.js';

const LABELS_BETWEEN_MEMORY_CHECKS = 1 << 14;
const SMALL_NUMBERS = 1 << 22;

/** The labels of all `n` elements. Numbers come in order, and isolated elements get the unused ones. */
function allLabels(listed: readonly string[], n: number, declared: boolean): string[] {
  const labels = [...listed];
  const used = new Set(listed);
  const numbered = listed.every((label) => /^(?:0|[1-9]\d{0,14})$/.test(label));
  const fromOne = !used.has('0') && (used.has(String(n)) || (!numbered && !declared));
  for (let next = fromOne ? 1 : 0; labels.length < n; next++) {
    if (!used.has(String(next))) labels.push(String(next));
  }
  return numbered ? labels.sort((a, b) => Number(a) - Number(b)) : labels;
}

const isOneToOne = (edges: Int32Array, n: number) =>
  edges.length <= 2 * n && new Set(edges.map((end, k) => 2 * end + (k % 2))).size === edges.length;

export class EdgeList {
  /** In the order in which they first appear. */
  readonly labels: string[] = [];
  /** The line on which each label first appears. */
  readonly firstLines: number[] = [];
  /** The line of each element's pair with itself, by its position. Such pairs are no edges. */
  readonly reflexive = new Map<number, number>();
  readonly #positions = new Map<string, number>();
  /** One more than the position of each small number, which spares making and hashing its text. */
  #ofNumbers?: Int32Array;
  readonly #ends = new GrowingArray(Int32Array);
  readonly #lines = new GrowingArray(Int32Array);

  constructor(private readonly reading: Reading) {}

  /** from, to, from, to … as positions in `labels`. */
  get edges(): Int32Array {
    return this.#ends.view();
  }

  positionOf(label: string, line: number): number {
    const known = this.#positions.get(label);
    if (known !== undefined) return known;
    const position = this.labels.push(label) - 1;
    this.#positions.set(label, position);
    if (this.firstLines.push(line) % LABELS_BETWEEN_MEMORY_CHECKS === 0) {
      requireArray(matrixWords(position + 1), `a list with over ${position} labels`);
    }
    return position;
  }

  positionOfNumber(label: number, line: number): number {
    if (label >= SMALL_NUMBERS) return this.positionOf(String(label), line);
    this.#ofNumbers ??= new Int32Array(SMALL_NUMBERS);
    return (this.#ofNumbers[label] ||= this.positionOf(String(label), line) + 1) - 1;
  }

  add(from: number, to: number, line: number): void {
    if (from === to) return void this.reflexive.set(from, line);
    this.#lines.push(line);
    this.#ends.push(from);
    this.#ends.push(to);
  }

  noteGaps(): void {
    const { labels } = this;
    if (!labels.every(isDigits)) return;
    const highest = labels.reduce((most, label) => Math.max(most, Number(label)), 0);
    const span = highest + (labels.includes('0') ? 1 : 0);
    if (span <= labels.length || span > 4 * labels.length) return;
    const unused = count(span - labels.length, 'number');
    this.reading.note(`no edge mentions ${unused} below ${highest}; give --n to include isolated elements`);
  }

  /** `n` includes the elements that the file does not mention. Uses up `edges`. */
  close(n?: number, declared?: Declaration): { source: CausalSet; labels: string[] } {
    const { reading, edges } = this;
    const listed = [...new Set([...this.labels, ...(declared?.isolated ?? [])])];
    const size = n ?? declared?.n ?? listed.length;
    assertSetFits(size);
    const excess = `n is ${size}, but this line brings label number ${size + 1}`;
    if (listed.length > size) throw reading.error(excess, this.firstLines[size]);
    const labels = allLabels(listed, size, declared !== undefined);
    const elements = new Map(labels.map((label, element) => [label, element]));
    const elementOf = Int32Array.from(this.labels, (label) => elements.get(label)!);
    for (let k = 0; k < edges.length; k++) edges[k] = elementOf[edges[k]];
    try {
      return { source: CausalSet.fromEdges(size, edges), labels };
    } catch (error) {
      if (!(error instanceof CycleError)) throw error;
      const [from, to] = [quote(labels[error.from]), quote(labels[error.to])];
      const hint =
        edges.length > 6 && isOneToOne(edges, size)
          ? '; if the rows are positions and values, give --format permutation'
          : '';
      const line = this.#lines.view()[error.edge!];
      throw reading.error(`a cycle: ${from} precedes ${to}, which precedes ${from}${hint}`, line);
    }
  }
}
