// How far the abundances of the smallest intervals lie from their means in a flat diamond of as many elements.
import type { Dimension } from '../../causal-set/benincasa-dowker.js';
import type { Measured, ObservableDefinition } from '../observable.js';
import { flatAbundances } from './flat-abundances.js';

/** Small intervals show the order at the scale of discreteness, and feel curvature least. */
const COMPARED_SIZES = 16;

/** A chain asks for one size again and again, or for the few sizes of its intervals. */
const MAX_CURVES = 4096;
const curves = new Map<string, number[]>();

function curveOf(n: number, dim: Dimension): number[] {
  const key = `${n} ${dim}`;
  if (curves.size >= MAX_CURVES) curves.clear();
  if (!curves.has(key)) curves.set(key, flatAbundances(n, dim, COMPARED_SIZES));
  return curves.get(key)!;
}

/** Σ |found − flat| / Σ (found + flat): 0 on the curve, and 1 for an antichain. */
export function flatDistance({ n, abundances }: Pick<Measured, 'n' | 'abundances'>, dim: Dimension): number {
  if (n < 2) return NaN;
  let [apart, total] = [0, 0];
  curveOf(n, dim).forEach((flat, size) => {
    const found = abundances[size] ?? 0;
    apart += Math.abs(found - flat);
    total += found + flat;
  });
  return apart / total;
}

export const flatDistanceIn = (dim: Dimension): ObservableDefinition => ({
  type: 'float64',
  label: `distance from flat ${dim}D abundances`,
  onRequest: true,
  needs: ['abundances'],
  measure: (set) => flatDistance(set, dim),
});
