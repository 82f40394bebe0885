// Scale factors given as tables, which are linear between their rows, and functions turned into tables.
import { bisectRight } from 'd3-array';
import type { Dimension } from '../causal-set/benincasa-dowker.js';
import { InputError } from '../support/errors.js';
import { outOfRange } from './closed-slab.js';
import type { Expansion, ScaleTable, TimeRange } from './scale-factor.js';

const FIRST_CELLS = 256;
const MAX_HALVINGS = 8;
const TOLERANCE = 1e-6;

function checkValue(time: number, a: number): number {
  if (Number.isFinite(a) && a >= 0) return a;
  throw new InputError(`the scale factor must be finite and not negative, but is ${a} at time ${time}`);
}

export function checkTable({ eta, a }: ScaleTable): void {
  if (eta.length < 2 || eta.length !== a.length) {
    throw new InputError('a scale factor table needs at least two times, and one value for each');
  }
  eta.forEach((time, k) => {
    if (!Number.isFinite(time) || (k > 0 && time <= eta[k - 1])) {
      throw new InputError(`the times of a scale factor table must increase, but row ${k + 1} has ${time}`);
    }
    checkValue(time, a[k]);
  });
}

/** Halves each cell until its middle is within TOLERANCE of the line, relative to the greatest value. */
export function tabulate(scaleFactor: (eta: number) => number, { etaMin, etaMax }: TimeRange): ScaleTable {
  const at = (eta: number) => checkValue(eta, scaleFactor(eta));
  const grid = Array.from({ length: FIRST_CELLS }, (_, k) => etaMin + ((etaMax - etaMin) * k) / FIRST_CELLS);
  grid.push(etaMax);
  const values = grid.map(at);
  const tolerance = TOLERANCE * Math.max(...values);
  const table: ScaleTable = { eta: [etaMin], a: [values[0]] };

  const extendTo = (eta: number, a: number, halvings: number): void => {
    const last = table.eta.length - 1;
    const middle = (table.eta[last] + eta) / 2;
    const value = at(middle);
    if (halvings < MAX_HALVINGS && Math.abs(value - (table.a[last] + a) / 2) > tolerance) {
      extendTo(middle, value, halvings + 1);
      extendTo(eta, a, halvings + 1);
    } else {
      table.eta.push(eta);
      table.a.push(a);
    }
  };
  for (let k = 1; k <= FIRST_CELLS; k++) extendTo(grid[k], values[k], 0);
  return table;
}

/** The last index before the final one whose value is at most `x`, in an ascending list. */
export function cellOf(ascending: ArrayLike<number>, x: number): number {
  return bisectRight(ascending, x, 1, ascending.length - 1) - 1;
}

/** The part of a table within `range`. */
export function cutTable({ eta, a }: ScaleTable, range: TimeRange): ScaleTable {
  const { etaMin, etaMax } = range;
  const end = eta[eta.length - 1];
  if (etaMin < eta[0] || etaMax > end) throw outOfRange(range, `the table covers eta = ${eta[0]} to ${end}`);
  const at = (time: number) => {
    const k = cellOf(eta, time);
    const fraction = (time - eta[k]) / (eta[k + 1] - eta[k]);
    return (1 - fraction) * a[k] + fraction * a[k + 1];
  };
  const times = [etaMin, ...eta.filter((time) => time > etaMin && time < etaMax), etaMax];
  return { eta: times, a: times.map(at) };
}

/** Of a^dim over a stretch in which a runs straight from one value to the other, in a form without cancellation. */
export function integralOfPower(length: number, from: number, to: number, dim: number): number {
  let sum = 0;
  for (let power = 0; power <= dim; power++) sum += from ** power * to ** (dim - power);
  return (length * sum) / (dim + 1);
}

export function tableExpansion(dim: Dimension, table: ScaleTable): Expansion {
  const { eta, a } = table;
  const volumeUpTo = new Float64Array(eta.length);
  for (let k = 1; k < eta.length; k++) {
    volumeUpTo[k] = volumeUpTo[k - 1] + integralOfPower(eta[k] - eta[k - 1], a[k - 1], a[k], dim);
  }
  const volume = volumeUpTo[eta.length - 1];
  return {
    law: { kind: 'table', ...table },
    volume,
    // The action depends on the slope at the two ends, which a table does not fix.
    action: null,
    sampleTime(random) {
      const k = cellOf(volumeUpTo, volume * random.uniform());
      const peak = Math.max(a[k], a[k + 1]);
      for (;;) {
        const fraction = random.uniform();
        const ratio = (a[k] + fraction * (a[k + 1] - a[k])) / peak;
        if (peak === 0 || random.uniform() < ratio ** dim) return eta[k] + fraction * (eta[k + 1] - eta[k]);
      }
    },
  };
}
