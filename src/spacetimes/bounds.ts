// The box or diamond that a region fills, in its coordinates.

/** The least and greatest value of each coordinate. A `box` fills them, and a `diamond` is inscribed in them. */
export interface Bounds {
  shape: 'diamond' | 'box';
  lower: number[];
  upper: number[];
}

export const centreOf = ({ lower, upper }: Bounds): number[] =>
  lower.map((least, axis) => (least + upper[axis]) / 2);

/** |t| + |x| from the centre, as a part of a diamond's half height. Its points have at most 1. */
export function diamondPart({ lower, upper }: Bounds, point: ArrayLike<number>): number {
  let squared = 0;
  for (let axis = 1; axis < lower.length; axis++)
    squared += (2 * point[axis] - lower[axis] - upper[axis]) ** 2;
  return (Math.abs(2 * point[0] - lower[0] - upper[0]) + Math.sqrt(squared)) / (upper[0] - lower[0]);
}
