// A finite partial order, held as a bit matrix.
import { resolveKernel } from '../native/addon.js';
import { LIST_KINDS, causalSets, type MatrixArguments } from '../native/causal-sets.js';
import { runJob } from '../native/job.js';
import type { WorkOptions } from '../native/work.js';
import { InputError } from '../support/errors.js';
import { checkIndex } from '../support/validation.js';
import { assertSetFits, matrixWords, requireArray } from './basics/footprint.js';
import { pointArguments, type PointSet } from './basics/geometry.js';
import { checkedPermutation } from './basics/permutation.js';
import { linkOnDevice } from './opencl/jobs.js';
import { deviceOptionsOf, type DeviceOptions } from './opencl/options.js';

/** Compressed sparse rows: element i's list is `indices.subarray(offsets[i], offsets[i + 1])`, ascending. */
export interface SparseLists {
  offsets: Uint32Array;
  indices: Int32Array;
}

/** The relations given contain a cycle, and `from` → `to` is on it. */
export class CycleError extends InputError {
  constructor(
    readonly from: number,
    readonly to: number,
    /** The index of that edge among those given to `fromEdges`. */
    readonly edge?: number,
  ) {
    super(`the relations contain a cycle, through ${from} → ${to}`);
  }
}

/** What a set was built from, where that allows a faster count than its matrix does. */
type Origin = PointSet | { permutation: Int32Array };

/** For count.ts and queries.ts. */
export let internalsOf: (set: CausalSet) => {
  matrix: MatrixArguments;
  elements: Int32Array;
  origin?: Origin;
};

function emptyMatrix(n: number): Uint32Array {
  assertSetFits(n);
  return new Uint32Array(matrixWords(n));
}

/** Immutable. Elements are 0 to n − 1, numbered as the caller gave them. */
export class CausalSet {
  readonly n: number;
  // The matrix is labelled naturally; these two translate between its rows and the caller's numbers.
  readonly #matrix: Uint32Array;
  readonly #elements: Int32Array;
  readonly #rows: Int32Array;
  readonly #origin?: Origin;

  static {
    internalsOf = (set) => ({ matrix: [set.#matrix, set.n], elements: set.#elements, origin: set.#origin });
  }

  private constructor(matrix: Uint32Array, elements: Int32Array, origin?: Origin) {
    this.n = elements.length;
    this.#matrix = matrix;
    this.#elements = elements;
    this.#origin = origin;
    this.#rows = new Int32Array(this.n);
    for (let row = 0; row < this.n; row++) this.#rows[elements[row]] = row;
  }

  /** Relates the points that are timelike separated. Element i is the point in row i. */
  static async fromPoints(points: PointSet, work: WorkOptions & DeviceOptions = {}): Promise<CausalSet> {
    const input = pointArguments(points);
    assertSetFits(points.n);
    const origin = { geometry: { ...points.geometry }, n: points.n, coordinates: points.coordinates.slice() };
    const { matrix, elements } =
      deviceOptionsOf(work).device === 'opencl'
        ? await linkOnDevice(points, work)
        : await runJob((...job) => causalSets().linkPoints(...input, ...job), work);
    return new CausalSet(matrix, elements, origin);
  }

  /** The transitive closure of `pairs`: from, to, from, to … A cycle throws a `CycleError`. */
  static fromEdges(n: number, pairs: ArrayLike<number>): CausalSet {
    const matrix = emptyMatrix(n);
    if (pairs?.length % 2 !== 0) throw new InputError('edges must be a flat array: from, to, from, to …');
    for (let at = 0; at < pairs.length; at++) {
      const end = pairs[at];
      if (Number.isInteger(end) && end >= 0 && end < n) continue;
      throw new InputError(
        `edge ${Math.floor(at / 2)} names ${String(end)}, but the elements are 0 to ${n - 1}`,
      );
    }
    const edges = pairs instanceof Int32Array ? pairs : Int32Array.from(pairs);
    const { elements, cycle } = causalSets().closeEdges(matrix, n, edges, resolveKernel());
    if (!cycle) return new CausalSet(matrix, elements);
    const at = edges.findIndex((from, i) => i % 2 === 0 && from === cycle[0] && edges[i + 1] === cycle[1]);
    throw new CycleError(cycle[0], cycle[1], at / 2);
  }

  /**
   * The transitive closure of a packed matrix with `w = ceil(n / 32)` words to a row: i precedes j if bit `j & 31`
   * of `rows[i * w + (j >>> 5)]` is set. A cycle throws a `CycleError`.
   */
  static fromBitRows(n: number, rows: Uint32Array): CausalSet {
    const matrix = emptyMatrix(n);
    const length = n * Math.ceil(n / 32);
    if (!(rows instanceof Uint32Array) || rows.length !== length) {
      throw new InputError(`rows must be a Uint32Array of n × ceil(n / 32) = ${length} words`);
    }
    const { elements, cycle } = causalSets().closeRows(matrix, n, rows, resolveKernel());
    if (cycle) throw new CycleError(cycle[0], cycle[1]);
    return new CausalSet(matrix, elements);
  }

  /** The 2D order in which i precedes j if i < j and `values[i] < values[j]`. The values are 0 to n − 1. */
  static fromPermutation(values: ArrayLike<number>): CausalSet {
    const permutation = checkedPermutation(values);
    const matrix = emptyMatrix(permutation.length);
    causalSets().linkPermutation(matrix, permutation.length, permutation);
    const elements = permutation.map((_, row) => row);
    return new CausalSet(matrix, elements, { permutation });
  }

  precedes(earlier: number, later: number): boolean {
    const [i, j] = [this.#rowOf(earlier), this.#rowOf(later)];
    return i < j && ((this.#word(i, j >>> 5) >>> j) & 1) === 1;
  }

  /** The elements that precede `element`, ascending. */
  past(element: number): Int32Array {
    const row = this.#rowOf(element);
    return this.#relatedToBoth(row, row, 0, row);
  }

  /** The elements that `element` precedes, ascending. */
  future(element: number): Int32Array {
    const row = this.#rowOf(element);
    return this.#relatedToBoth(row, row, row + 1, this.n);
  }

  /** The elements strictly between the two, ascending. */
  interval(earlier: number, later: number): Int32Array {
    const [i, j] = [this.#rowOf(earlier), this.#rowOf(later)];
    return this.#relatedToBoth(i, j, i + 1, j);
  }

  /** The number of related pairs. */
  relationCount(): number {
    return causalSets().orderRelations(this.#matrix, this.n, resolveKernel());
  }

  /** The number of elements in a longest chain. */
  height(): number {
    return causalSets().orderHeight(this.#matrix, this.n);
  }

  /** All elements, each after its whole past. */
  linearExtension(): Int32Array {
    return this.#elements.slice();
  }

  /** Every related pair, as from, to, from, to … in ascending order. */
  relations(): Int32Array {
    return pairsOf(this.futureLists());
  }

  /** The related pairs with nothing between them, as from, to, from, to … in ascending order. */
  links(): Int32Array {
    return pairsOf(this.#lists('links'));
  }

  pastLists(): SparseLists {
    return this.#lists('past');
  }

  futureLists(): SparseLists {
    return this.#lists('future');
  }

  /**
   * Entry m is the number of related pairs with m elements between them; trailing zeros are left out.
   * This is the paper's O(n³) count, on the calling thread. For large sets use `countIntervals`.
   */
  abundances({ kernel }: Pick<WorkOptions, 'kernel'> = {}): number[] {
    return Array.from(causalSets().countPlainly(this.#matrix, this.n, resolveKernel(kernel)));
  }

  #rowOf(element: number): number {
    return this.#rows[checkIndex(element, 0, this.n - 1, 'an element')];
  }

  #word(row: number, index: number): number {
    return this.#matrix[row * 2 * Math.ceil(this.n / 64) + index];
  }

  #relatedToBoth(a: number, b: number, begin: number, end: number): Int32Array {
    const found: number[] = [];
    for (let index = begin >>> 5; 32 * index < end; index++) {
      for (let rest = this.#word(a, index) & this.#word(b, index); rest !== 0; rest &= rest - 1) {
        const row = 32 * index + 31 - Math.clz32(rest & -rest);
        if (row >= begin && row < end) found.push(this.#elements[row]);
      }
    }
    return Int32Array.from(found).sort();
  }

  #lists(kind: keyof typeof LIST_KINDS): SparseLists {
    const input = [this.#matrix, this.n, this.#elements, LIST_KINDS[kind], resolveKernel()] as const;
    const starts = causalSets().listOffsets(...input);
    const total = starts[this.n];
    requireArray(total, `a list of ${total} relations`);
    const lists = { offsets: Uint32Array.from(starts), indices: new Int32Array(total) };
    causalSets().fillLists(...input, lists.offsets, lists.indices);
    return lists;
  }
}

function pairsOf({ offsets, indices }: SparseLists): Int32Array {
  requireArray(2 * indices.length, `a list of ${indices.length} relations`);
  const pairs = new Int32Array(2 * indices.length);
  for (let from = 0; from + 1 < offsets.length; from++) {
    for (let at = offsets[from]; at < offsets[from + 1]; at++) {
      pairs[2 * at] = from;
      pairs[2 * at + 1] = indices[at];
    }
  }
  return pairs;
}
