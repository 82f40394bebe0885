// Writes an order of dimension at most 2 as a permutation, in O(n²) steps.
//
// The dimension is at most 2 exactly if the unrelated pairs can be ordered transitively too (Dushnik and Miller).
// Such an ordering is found by refining a row of classes, as in McConnell and Spinrad's vertex partitioning.
import { requireMemory } from '../support/memory.js';
import type { CausalSet } from './causal-set.js';

type Stretch = [from: number, to: number];

/** A row of all elements, cut into classes. Within a class, elements keep their order. */
class Classes {
  readonly order: Int32Array;
  /** 1 at each position where a class begins, and at the end. */
  readonly begins: Uint8Array;
  readonly #held: Int32Array;

  constructor(order: Int32Array) {
    this.order = order;
    this.begins = new Uint8Array(order.length + 1);
    this.begins[0] = this.begins[order.length] = 1;
    this.#held = new Int32Array(order.length);
  }

  /** Splits each class in the range, putting first those with `marks[element] === first`. Notes the parts. */
  split([from, to]: Stretch, marks: Uint8Array, first: number, parts?: [Stretch, Stretch][]): void {
    const { order, begins } = this;
    for (let start = from, end = from; start < to; start = end) {
      let cut = start;
      let held = 0;
      do {
        const element = order[end];
        if (marks[element] === first) order[cut++] = element;
        else this.#held[held++] = element;
      } while (!begins[++end]);
      for (let k = 0; k < held; k++) order[cut + k] = this.#held[k];
      if (cut === start || cut === end) continue;
      begins[cut] = 1;
      parts?.push([
        [start, cut],
        [cut, end],
      ]);
    }
  }
}

/**
 * Lexicographic breadth-first search along the relations. Of any set of elements that all others treat alike,
 * the one that it meets last can come last in a transitive ordering of the set's unrelated pairs.
 */
function searchOrder(related: Uint8Array[]): Int32Array {
  const n = related.length;
  const classes = new Classes(Int32Array.from(related, (_, element) => element));
  for (let at = 0; at < n; at++) classes.split([at + 1, n], related[classes.order[at]], 1);
  return classes.order;
}

/** A row in which the unrelated pairs stand in a transitive order, if they have one. */
function conjugateOrder(related: Uint8Array[]): Int32Array {
  const classes = new Classes(searchOrder(related));
  const { order, begins } = classes;
  for (let last = order.length - 1; last > 0; last--) {
    if (begins[last]) continue;
    const start = begins.lastIndexOf(1, last);
    begins[last] = 1;
    const parts: [Stretch, Stretch][] = [
      [
        [start, last],
        [last, last + 1],
      ],
    ];
    // If x stands before y and is unrelated to it, transitivity puts whatever x is related to before y as well.
    for (let pair = parts.pop(); pair; pair = parts.pop()) {
      const [left, right] = pair;
      for (let at = left[0]; at < left[1]; at++) classes.split(right, related[order[at]], 1, parts);
      for (let at = right[0]; at < right[1]; at++) classes.split(left, related[order[at]], 0, parts);
    }
  }
  return order;
}

/** A permutation whose 2D order is the set, and the element at each of its places. Nothing if the dimension exceeds 2. */
export function realise(set: CausalSet): { permutation: Int32Array; elements: Int32Array } | undefined {
  const { n } = set;
  requireMemory(n * n + 4 * set.relationCount(), `writing ${n} elements as a 2D order`);
  const { offsets, indices } = set.pastLists();
  const related = Array.from({ length: n }, () => new Uint8Array(n));
  for (let later = 0; later < n; later++) {
    for (const earlier of indices.subarray(offsets[later], offsets[later + 1])) {
      related[later][earlier] = related[earlier][later] = 1;
    }
  }

  // One linear order breaks the ties of the set by the row, and the other by the row's reverse.
  const order = conjugateOrder(related);
  const permutation = new Int32Array(n).fill(-1);
  const elements = new Int32Array(n);
  order.forEach((element, place) => {
    const unrelated = [0, 0];
    for (let at = 0; at < n; at++) {
      if (at !== place) unrelated[at < place ? 0 : 1] += 1 - related[element][order[at]];
    }
    const past = offsets[element + 1] - offsets[element];
    permutation[past + unrelated[0]] = past + unrelated[1];
    elements[past + unrelated[0]] = element;
  });
  // Both are transitive exactly if no two elements have the same number of predecessors in either.
  return !permutation.includes(-1) && new Set(permutation).size === n ? { permutation, elements } : undefined;
}
