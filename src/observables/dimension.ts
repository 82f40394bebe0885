// The Myrheim-Meyer dimension: that of the flat diamond which has the same ordering fraction.
import type { ObservableDefinition } from './observable.js';
import { orderingFraction } from './ordering-fraction.js';

/** Stirling's series, after Γ(x) = Γ(x + 1) / x has moved x to where it is good to 10^-13. Rows keep its last bit. */
function logGamma(x: number): number {
  let product = 1;
  for (; x < 16; x++) product *= x;
  const s = 1 / (x * x);
  const series = (1 / 12 - s * (1 / 360 - s * (1 / 1260 - s / 1680))) / x;
  return (x - 0.5) * Math.log(x) - x + Math.log(Math.sqrt(2 * Math.PI) / product) + series;
}

const logFraction = (d: number) => logGamma(d + 1) + logGamma(d / 2) - logGamma(1.5 * d) - Math.LN2;

/** Solves r = Γ(d + 1) Γ(d/2) / (2 Γ(3d/2)). An antichain, r = 0, has no dimension: NaN. */
export function myrheimMeyerDimension(fraction: number): number {
  if (!(fraction > 0 && fraction <= 1)) return NaN;
  const target = Math.log(fraction);
  // ln r is nearly linear in d, so the secant method needs only a few steps from the exact d = 1 and d = 2.
  let [previous, previousMiss, d, miss] = [1, -target, 2, -Math.LN2 - target];
  while (Math.abs(miss) > 1e-12) {
    [previous, previousMiss, d] = [d, miss, d - (miss * (d - previous)) / (miss - previousMiss)];
    miss = logFraction(d) - target;
  }
  return d;
}

export const dimension: ObservableDefinition = {
  type: 'float64',
  label: 'Myrheim–Meyer dimension',
  needs: ['relations'],
  measure: (snapshot) => myrheimMeyerDimension(orderingFraction.measure(snapshot)),
};
