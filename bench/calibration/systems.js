// The systems whose true values are known, from enumeration or from long narrow runs.

/**
 * @typedef {object} System
 * @property {{ensemble: string, n: number, epsilon: number, dim?: number, coupling?: number}} model
 * @property {number} unit A round number near β_c. Every β is a multiple of it.
 * @property {number} share How often it is drawn.
 * @property {{sweeps: number, ladderSweeps?: number}} [long] The lengths of its reference runs. Absent if it is enumerated.
 */

/** @param {string} ensemble @param {number} n @param {number} epsilon */
const model = (ensemble, n, epsilon) => ({ ensemble, n, epsilon });

/** @type {Record<string, System>} */
export const SYSTEMS = {
  '2d-7': { model: model('2d-order', 7, 0.21), unit: 10, share: 3 },
  '2d-8': { model: model('2d-order', 8, 0.5), unit: 0.8, share: 4 },
  '2d-8-local': { model: model('2d-order', 8, 1), unit: 0.064, share: 3 },
  'poset-6': { model: model('poset', 6, 0.5), unit: 1.4, share: 3 },
  // Sprinklings of the 2D diamond are the 2D orders, with the same weights.
  'diamond-7': { model: { ...model('sprinkled', 7, 0.5), dim: 2 }, unit: 0.8, share: 2 },
  'ising-6': { model: { ...model('ising', 6, 0.5), coupling: -1 }, unit: 0.4, share: 1 },
  'ising-6-opposed': { model: { ...model('ising', 6, 0.21), coupling: 0.5 }, unit: 1.2, share: 1 },
  'poset-14': {
    model: model('poset', 14, 0.5),
    unit: 0.72,
    share: 2,
    long: { sweeps: 2e6 },
  },
  'diamond-4d-12': {
    model: { ...model('sprinkled', 12, 0.3), dim: 4 },
    unit: 2.4,
    share: 1,
    long: { sweeps: 1.5e6 },
  },
  '2d-20': {
    model: model('2d-order', 20, 0.5),
    unit: 0.4,
    share: 5,
    long: { sweeps: 4e6, ladderSweeps: 3e5 },
  },
  '2d-30': {
    model: model('2d-order', 30, 0.5),
    unit: 0.3,
    share: 2,
    long: { sweeps: 1.5e6, ladderSweeps: 1e5 },
  },
  '2d-40': { model: model('2d-order', 40, 0.21), unit: 1.6, share: 1, long: { sweeps: 1e6 } },
};

/** @param {System} system @param {number[]} multiples */
export const betasOf = ({ unit }, multiples) => multiples.map((k) => Number((k * unit).toPrecision(6)));

/** @param {number} from @param {number} to @param {number} count */
export const steps = (from, to, count) =>
  Array.from({ length: count }, (_, k) => from + ((to - from) * k) / (count - 1));

/** The multiples at which long runs give values: one walker covers the first, and a ladder the second. */
export const NEAR = steps(0, 2, 17);
export const FAR = [2.5, 3, 4, 5, 7.5, 10, 15, 25];
