// A conformal factor on a grid: its checks, and its value between the knots.
import { InputError } from '../../support/errors.js';
import type { FactorGrid } from '../scale-factor.js';
import { cellOf } from '../scale-table.js';

export const nodeCount = (axes: readonly (readonly unknown[])[]): number =>
  axes.reduce((size, { length }) => size * length, 1);

/** One entry of each list, with the last list running fastest. */
export function nodeAt<T>(axes: readonly (readonly T[])[], index: number): T[] {
  const node = new Array<T>(axes.length);
  for (let axis = axes.length - 1; axis >= 0; axis--) {
    node[axis] = axes[axis][index % axes[axis].length];
    index = Math.floor(index / axes[axis].length);
  }
  return node;
}

export const isFactor = (value: unknown): value is number =>
  typeof value === 'number' && value > 0 && value < Infinity;

export const badFactor = (value: unknown, point: readonly number[]): string =>
  `the conformal factor must be positive and finite, but is ${String(value)} at (${point.join(', ')})`;

export function checkGrid({ axes, values }: FactorGrid, dim: number): void {
  if (axes.length !== dim)
    throw new InputError(`dim is ${dim}, but the conformal factor's grid has ${axes.length} axes`);
  const ascends = (knots: number[]) =>
    Array.isArray(knots) &&
    knots.length > 1 &&
    knots.every((knot, k) => Number.isFinite(knot) && (k === 0 || knot > knots[k - 1]));
  const odd = axes.findIndex((knots) => !ascends(knots));
  if (odd >= 0)
    throw new InputError(`axis ${odd} of the conformal factor needs two knots or more, in ascending order`);
  if (values.length !== nodeCount(axes))
    throw new InputError(
      `the conformal factor's grid has ${nodeCount(axes)} nodes, but ${values.length} values`,
    );
  const bad = values.findIndex((value) => !isFactor(value));
  if (bad >= 0) throw new InputError(badFactor(values[bad], nodeAt(axes, bad)));
}

/** The nodes around a point, each with its share in the value there. */
export function nodesAround(
  axes: readonly number[][],
  point: ArrayLike<number>,
): { nodes: number[]; shares: number[] } {
  const [nodes, shares] = [[0], [1]];
  axes.forEach((knots, axis) => {
    const next = cellOf(knots, point[axis]) + 1;
    const part = (point[axis] - knots[next - 1]) / (knots[next] - knots[next - 1]);
    for (let k = 0, count = nodes.length; k < count; k++) {
      nodes.push(nodes[k] * knots.length + next);
      shares.push(shares[k] * part);
      nodes[k] = nodes[count + k] - 1;
      shares[k] *= 1 - part;
    }
  });
  return { nodes, shares };
}

export function factorAt({ axes, values }: FactorGrid, point: ArrayLike<number>): number {
  const { nodes, shares } = nodesAround(axes, point);
  return nodes.reduce((sum, node, k) => sum + shares[k] * values[node], 0);
}
