// Rules for integrals from 0 to 1.
import { range } from 'es-toolkit/math';

export interface Node {
  x: number;
  weight: number;
}

/** How closely to integrate. Intervals matter down to the part exp(−`depth`) of the volume. */
export interface Resolution {
  depth: number;
  /** About 1; more gives more nodes. */
  fineness: number;
}

/**
 * For a function of x^power that changes on every scale down to the depth. The trapezoid rule in ln x converges
 * exponentially there, and both ends are cut off by a double exponential.
 */
export function gradedNodes({ depth, fineness }: Resolution, power: number): Node[] {
  const [step, floor] = [0.42 / (power * fineness), depth / power + 1];
  return range(Math.ceil((floor + 6.5) / step)).map((k) => {
    const s = k * step - floor - 3;
    const [upper, lower] = [Math.exp(s - 0.5), Math.exp(-s - floor)];
    const x = 1 / (1 + Math.exp(lower - s - upper));
    return { x, weight: step * x * (1 - x) * (1 + upper + lower) };
  });
}

/** Gauss and Legendre's rule, by Newton's method. */
export function gaussNodes(count: number): Node[] {
  return range(count).map((k) => {
    let [root, slope] = [Math.cos((Math.PI * (k + 0.75)) / (count + 0.5)), 1];
    for (let round = 0; round < 8; round++) {
      let [value, before] = [root, 1];
      for (let j = 2; j <= count; j++)
        [value, before] = [((2 * j - 1) * root * value - (j - 1) * before) / j, value];
      slope = (count * (root * value - before)) / (root * root - 1);
      root -= value / slope;
    }
    return { x: (1 + root) / 2, weight: 1 / ((1 - root * root) * slope * slope) };
  });
}
