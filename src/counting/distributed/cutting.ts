// Cuts a count into pieces to hand out, and a matrix into blocks to hold. Every rank finds the same cuts.

/** Of units: cells of 32 elements, or the items of a 2D count. */
export interface Range {
  first: number;
  last: number;
}

/** The intervals that start in a range of units, and end in unit `from` or later. */
export interface Piece extends Range {
  from: number;
  cost: number;
}

export interface PiecePlan {
  /** For each unit, of all the intervals that start in it. */
  costs: Float64Array;
  /** The number of units in which intervals end. */
  ends: number;
  /** The fewest units that keep a rank's threads busy. */
  least: number;
  /** Whether a rank has room for the range as one piece. */
  fits(range: Range): boolean;
}

/** The last pieces cost this part of one rank's work, which bounds how unevenly the ranks end. */
const SMALLEST_PART = 1 / 32;

export function runningSums(values: ArrayLike<number>): Float64Array {
  const sums = new Float64Array(values.length + 1);
  for (let k = 0; k < values.length; k++) sums[k + 1] = sums[k] + values[k];
  return sums;
}

/** What `reached` leaves to do, the costliest first. Pieces shrink with the work that is left. */
export function cutPieces(plan: PiecePlan, reached: Uint32Array, ranks: number): Piece[] {
  const sums = runningSums(plan.costs.map((cost, unit) => cost * (1 - reached[unit] / plan.ends)));
  const total = sums[reached.length];
  const pieces: Piece[] = [];
  for (let first = 0, last = 1; first < reached.length; first = last++) {
    const from = reached[first];
    if (from === plan.ends) continue;
    const target = Math.max((total - sums[first]) / 2, total * SMALLEST_PART) / ranks;
    const wantsMore = () => last - first < plan.least || sums[last + 1] - sums[first] <= target;
    while (reached[last] === from && wantsMore() && plan.fits({ first, last: last + 1 })) last++;
    pieces.push({ first, last, from, cost: sums[last] - sums[first] });
  }
  return pieces.sort((a, b) => b.cost - a.cost);
}

/** At most `count` ranges of about equal weight, which must be positive. */
export function cutBlocks(weights: ArrayLike<number>, count: number): Range[] {
  const sums = runningSums(weights);
  const blockOf = (unit: number) => Math.floor((count * sums[unit]) / sums[weights.length]);
  const blocks: Range[] = [];
  for (let unit = 0; unit < weights.length; unit++) {
    if (unit === 0 || blockOf(unit) > blockOf(unit - 1)) blocks.push({ first: unit, last: unit });
    blocks[blocks.length - 1].last++;
  }
  return blocks;
}
