// The whole pairs of drags in some chains that share a protocol, each with its work along the way.
import { bisectLeft, bisectRight } from 'd3-array';
import { clamp, range } from 'es-toolkit/math';
import { freezes, windowAt, type Protocol, type Window } from '../../mcmc/methods/steered/protocol.js';
import { meanOf } from '../../support/lists.js';
import { measuredRows, type Rows } from '../chains/rows.js';
import type { Survey } from '../chains/survey.js';

/** A drag with more rows is thinned. */
const MAX_SLOTS = 4000;
/** Each span between two stations is cut into this many, over which observables are averaged. */
export const STRETCHES = 6;

/** Of a rest: the part at its end, by which a drag should have reached equilibrium. */
const RESTED_PART = 1 / 3;
/** For each observable. */
const SUMS = 3;
/** Of a mean square: a smaller variance is that of one state. */
const ROUNDING = 1e-11;

export interface Drag {
  freezes: boolean;
  /** At each slot: the work from place 0 to there. For a melting drag, that is minus its work on the way back. */
  work: Float64Array;
  /** For each stretch, and then each rest, and for each observable: the sum of its finite values, their number, and the sum of their squares. */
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
  readonly #numbers = new Map<Survey, Map<number, Drag>>();
  readonly #rows: number;
  readonly #stride: number;
  readonly #first: number;

  constructor(
    readonly surveys: readonly Survey[],
    readonly observables: readonly string[],
  ) {
    const protocol = (this.protocol = surveys[0].chain.protocol!);
    this.#rows = protocol.dragSweeps / surveys[0].chain.thin;
    this.#stride = Math.ceil(this.#rows / MAX_SLOTS);
    const steps = this.#rows / this.#stride;
    const stations = protocol.stations.map((place) =>
      clamp(Math.round(place * steps), 1, Math.ceil(steps) - 1),
    );
    this.#first = stations[0];
    this.stations = stations.map((step) => step - this.#first);
    this.windows = range(this.#first, stations.at(-1)! + 1).map((step) => windowAt(protocol, step / steps));
  }

  get pairs(): number {
    return this.drags.length / 2;
  }

  /** The span that ends at this slot or after it. */
  spanOf(slot: number): number {
    return bisectLeft(this.stations, slot, 1) - 1;
  }

  /** −1 for a row that is in none. */
  #slotOf(place: number): number {
    const slot = Math.round(place * this.#rows) / this.#stride - this.#first;
    return Number.isInteger(slot) && slot >= 0 && slot < this.windows.length ? slot : -1;
  }

  #stretchOf(slot: number): number {
    const span = this.spanOf(slot);
    const [from, to] = this.stations.slice(span);
    return STRETCHES * span + Math.min(Math.floor((STRETCHES * (slot - from)) / (to - from)), STRETCHES - 1);
  }

  /** For each row of a drag, counted from place 0: the station whose rest it ends, if any. */
  #restEnds(freezes: boolean): Map<number, number> {
    const { places, stations } = this.protocol;
    const ends = stations.flatMap((place, station) => {
      const leg = bisectRight(places, place) - 1;
      const [from, to] = [Math.ceil(places[leg] * this.#rows), Math.floor(places[leg + 1] * this.#rows)];
      const count = Math.max(Math.round(RESTED_PART * (to - from)), 1);
      return range(count).map((k): [number, number] => [freezes ? to - k : from + k, station]);
    });
    return new Map(ends);
  }

  get #stretches(): number {
    return STRETCHES * (this.stations.length - 1);
  }

  /** Where its sums begin in those of a drag. */
  #offsetOf(stretch: number, observable: number): number {
    return SUMS * (stretch * this.observables.length + observable);
  }

  /** The mean of an observable in each drag, over one stretch. */
  meansIn(stretch: number, observable: number): number[] {
    const at = this.#offsetOf(stretch, observable);
    return this.drags.map(({ sums }) => sums[at] / sums[at + 1]);
  }

  /** The same over the end of each drag's rest at a station. */
  restedMeans(station: number, observable: number): number[] {
    return this.meansIn(this.#stretches + station, observable);
  }

  /**
   * The correlation between two actions of one drag, over the same rows. It is 0 if the rest mixes, and 1 if each drag
   * stays in the valley that it came to. It is 0 too where the rows cannot tell.
   */
  stickinessAt(station: number): number {
    const at = this.#offsetOf(this.#stretches + station, this.observables.indexOf('action'));
    const [sum, rows, squares] = [0, 1, 2].map((k) => meanOf(this.drags.map(({ sums }) => sums[at + k])));
    const total = squares / rows - (sum / rows) ** 2;
    const between = meanOf(this.drags.map(({ sums }) => ((sums[at] - sum) / rows) ** 2));
    return rows > 1 && total > (ROUNDING * squares) / rows ? ((rows * between) / total - 1) / (rows - 1) : 0;
  }

  async read(signal?: AbortSignal): Promise<this> {
    const stretches = this.windows.map((_, slot) => this.#stretchOf(slot));
    const restEnds = [false, true].map((freezes) => this.#restEnds(freezes));
    for (const survey of this.surveys) {
      const begun = new Map<number, Drag & { rows: number }>();
      for await (const rows of measuredRows(survey.chain, survey.cut, signal)) {
        const [numbers, places, works] = ['drag', 'place', 'work'].map((name) => rows.column(name));
        const columns = this.observables.map((name) => rows.column(name));
        const add = ({ sums }: Drag, stretch: number, row: number) => {
          for (let k = 0, at = this.#offsetOf(stretch, 0); k < columns.length; k++, at += SUMS) {
            if (!Number.isFinite(columns[k][row])) continue;
            sums[at] += columns[k][row];
            sums[at + 1]++;
            sums[at + 2] += columns[k][row] ** 2;
          }
        };
        for (let row = 0; row < rows.length; row++) {
          const drag = begun.get(numbers[row]) ?? {
            freezes: freezes(numbers[row]),
            work: new Float64Array(this.windows.length),
            sums: new Float64Array(this.#offsetOf(this.#stretches + this.stations.length, 0)),
            rows: 0,
          };
          if (drag.rows++ === 0) begun.set(numbers[row], drag);
          if (drag.rows === this.#rows && !drag.freezes)
            drag.work = drag.work.map((work) => work - works[row]);
          const station = restEnds[Number(drag.freezes)].get(Math.round(places[row] * this.#rows));
          if (station !== undefined) add(drag, this.#stretches + station, row);
          const slot = this.#slotOf(places[row]);
          if (slot < 0) continue;
          drag.work[slot] = works[row];
          add(drag, stretches[slot], row);
        }
      }
      const isWhole = (number: number) => begun.get(number)?.rows === this.#rows;
      const paired = [...begun].filter(([number]) => isWhole(number) && isWhole(number ^ 1));
      this.#numbers.set(survey, new Map(paired));
      for (const [, drag] of paired) this.drags.push(drag);
    }
    return this;
  }

  /** A second pass. For each batch, `reader` gives what to call with each row that is in a slot of a drag. */
  async visit(
    reader: (rows: Rows) => (row: number, drag: number, slot: number) => void,
    signal?: AbortSignal,
  ): Promise<void> {
    const indices = new Map<Drag | undefined, number>(this.drags.map((drag, index) => [drag, index]));
    for (const [survey, drags] of this.#numbers) {
      for await (const rows of measuredRows(survey.chain, survey.cut, signal)) {
        const [numbers, places, take] = [rows.column('drag'), rows.column('place'), reader(rows)];
        for (let row = 0; row < rows.length; row++) {
          const [drag, slot] = [indices.get(drags.get(numbers[row])), this.#slotOf(places[row])];
          if (drag !== undefined && slot >= 0) take(row, drag, slot);
        }
      }
    }
  }
}
