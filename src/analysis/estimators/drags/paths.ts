// The whole pairs of drags in some chains that share a protocol, each with its work along the way.
import { bisectLeft, bisectRight } from 'd3-array';
import { clamp, range } from 'es-toolkit/math';
import { freezes, windowAt, type Protocol, type Window } from '../../../mcmc/methods/steered/protocol.js';
import { measuredRows, type Rows } from '../../chains/rows.js';
import type { Survey } from '../../chains/survey.js';

/** A drag with more rows is thinned. */
const MAX_SLOTS = 4000;
/** Of a rest: the part at its beginning, and the one at its end, by which a drag should be in equilibrium. */
const REST_PART = 1 / 3;

export interface Drag {
  freezes: boolean;
  /** At each slot: the work from place 0 to there. For a melting drag, that is minus its work on the way back. */
  work: Float64Array;
  /** For each end of each rest, and each observable: the sum of its finite values, and their number. */
  sums: Float64Array;
}

export class Paths {
  readonly protocol: Protocol;
  /** A slot is a place at which every drag has a row. They run from the first station to the last. */
  readonly windows: Window[];
  /** The slot of each station. */
  readonly stations: number[];
  /** Pair after pair. */
  readonly drags: Drag[] = [];
  /** For each chain, where each of its drags stands in that list. */
  readonly #indices = new Map<Survey, Map<number, number>>();
  readonly #rows: number;
  readonly #stride: number;
  readonly #first: number;

  constructor(
    readonly surveys: readonly Survey[],
    readonly observables: readonly string[],
  ) {
    const [{ chain }] = surveys;
    this.protocol = chain.origin!.spec.tuning as Protocol;
    this.#rows = this.protocol.dragSweeps / chain.thin;
    this.#stride = Math.ceil(this.#rows / MAX_SLOTS);
    const steps = this.#rows / this.#stride;
    const stations = this.protocol.stations.map((place) =>
      clamp(Math.round(place * steps), 1, Math.ceil(steps) - 1),
    );
    this.#first = stations[0];
    this.stations = stations.map((step) => step - this.#first);
    this.windows = range(this.#first, stations.at(-1)! + 1).map((step) =>
      windowAt(this.protocol, step / steps),
    );
  }

  get pairs(): number {
    return this.drags.length / 2;
  }

  /** The span that ends at this slot or after it. */
  spanOf(slot: number): number {
    return bisectLeft(this.stations, slot, 1) - 1;
  }

  worksIn(span: number): number[] {
    return this.drags.map(({ work }) => work[this.stations[span + 1]] - work[this.stations[span]]);
  }

  /** The mean in each drag, over the beginning or the end of its rest at a station. */
  restMeans(station: number, end: 0 | 1, observable: string): number[] {
    const at = 2 * ((2 * station + end) * this.observables.length + this.observables.indexOf(observable));
    return this.drags.map(({ sums }) => sums[at] / sums[at + 1]);
  }

  /** −1 for a row that is in none. */
  #slotOf(place: number): number {
    const slot = Math.round(place * this.#rows) / this.#stride - this.#first;
    return Number.isInteger(slot) && slot >= 0 && slot < this.windows.length ? slot : -1;
  }

  /** For the rows of a drag, counted from place 0: the end of a rest that each lies in, if any. */
  #restsOf(forward: boolean): Map<number, number> {
    const { places, stations } = this.protocol;
    const ends = stations.flatMap((place, station) => {
      const leg = bisectRight(places, place) - 1;
      const rows = range(Math.ceil(places[leg] * this.#rows), Math.floor(places[leg + 1] * this.#rows) + 1);
      const count = Math.ceil(REST_PART * rows.length);
      const parts = [(forward ? rows : rows.reverse()).slice(0, count), rows.slice(-count)];
      return parts.flatMap((part, end) => part.map((row) => [row, 2 * station + end] as const));
    });
    return new Map(ends);
  }

  async read(signal?: AbortSignal): Promise<this> {
    const rests = [false, true].map((forward) => this.#restsOf(forward));
    const width = 2 * this.observables.length;
    for (const survey of this.surveys) {
      const begun = new Map<number, Drag & { rows: number }>();
      for await (const rows of measuredRows(survey.chain, survey.cut, signal)) {
        const [numbers, places, works] = ['drag', 'place', 'work'].map((name) => rows.column(name));
        const columns = this.observables.map((name) => rows.column(name));
        for (let row = 0; row < rows.length; row++) {
          const drag = begun.get(numbers[row]) ?? {
            freezes: freezes(numbers[row]),
            work: new Float64Array(this.windows.length),
            sums: new Float64Array(2 * width * this.stations.length),
            rows: 0,
          };
          if (drag.rows++ === 0) begun.set(numbers[row], drag);
          if (drag.rows === this.#rows && !drag.freezes)
            drag.work = drag.work.map((work) => work - works[row]);
          const slot = this.#slotOf(places[row]);
          if (slot >= 0) drag.work[slot] = works[row];
          const rest = rests[Number(drag.freezes)].get(Math.round(places[row] * this.#rows));
          if (rest === undefined) continue;
          columns.forEach(({ [row]: value }, k) => {
            drag.sums[width * rest + 2 * k] += Number.isFinite(value) ? value : 0;
            drag.sums[width * rest + 2 * k + 1] += Number(Number.isFinite(value));
          });
        }
      }
      const isWhole = (number: number) => begun.get(number)?.rows === this.#rows;
      const paired = [...begun].filter(([number]) => isWhole(number) && isWhole(number ^ 1));
      this.#indices.set(survey, new Map(paired.map(([number, drag]) => [number, this.drags.push(drag) - 1])));
    }
    return this;
  }

  /** A second pass. It gives each row's slot, and its drag's place in the list, or −1. */
  async *rows(signal?: AbortSignal): AsyncGenerator<{ rows: Rows; slots: Int32Array; drags: Int32Array }> {
    for (const [{ chain, cut }, indices] of this.#indices) {
      for await (const rows of measuredRows(chain, cut, signal)) {
        const slots = Int32Array.from(rows.column('place'), (place) => this.#slotOf(place));
        yield { rows, slots, drags: Int32Array.from(rows.column('drag'), (drag) => indices.get(drag) ?? -1) };
      }
    }
  }
}
