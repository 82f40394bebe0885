// Short lists of numbers. NaN spreads through these sums, which is how a missing value shows.
import { group } from 'd3-array';
import { mean, sum } from 'es-toolkit/math';

export const sumOf = sum as (values: ArrayLike<number>) => number;
export const meanOf = mean as (values: ArrayLike<number>) => number;

/** The unbiased estimate. */
export function varianceOf(values: ArrayLike<number>): number {
  const centre = meanOf(values);
  return sumOf(Array.from(values, (value) => (value - centre) ** 2)) / (values.length - 1);
}

/** Results hold null where there is no number, as JSON does. */
export const finiteOrNull = (value: number | undefined): number | null =>
  value !== undefined && Number.isFinite(value) ? value : null;

/** Groups stand in the order of their first members. */
export const groupBy = <T>(items: Iterable<T>, keyOf: (item: T) => unknown): T[][] => [
  ...group(items, keyOf).values(),
];

export const ascendingSet = (values: readonly number[]): number[] =>
  [...new Set(values)].sort((a, b) => a - b);

/** Rounded, so that 11 values from 0.2 to 0.4 hold 0.3 rather than 0.30000000000000004. */
export function evenlySpaced([from, to]: readonly number[], count: number, digits = 14): number[] {
  return Array.from({ length: count }, (_, k) =>
    Number((from + ((to - from) * k) / (count - 1)).toPrecision(digits)),
  );
}

export const logFactorial = (n: number): number =>
  sumOf(Array.from({ length: n }, (_, k) => Math.log(k + 1)));

/** ln Σ exp, without overflow. */
export function logSumExp(logs: ArrayLike<number>): number {
  let [largest, sum] = [-Infinity, 0];
  for (let k = 0; k < logs.length; k++) if (logs[k] > largest) largest = logs[k];
  for (let k = 0; k < logs.length; k++) if (logs[k] > largest - 50) sum += Math.exp(logs[k] - largest);
  return largest + Math.log(sum);
}

/** The least and the greatest. */
export const endsOf = (values: readonly number[]): [from: number, to: number] => [
  values.reduce((least, value) => Math.min(least, value), Infinity),
  values.reduce((most, value) => Math.max(most, value), -Infinity),
];

/** For a message: the first few, and how many more there are. */
export function someOf(names: readonly string[], most = 4): string {
  return names.slice(0, most).join(', ') + (names.length > most ? ` and ${names.length - most} more` : '');
}

/** The scalar product. */
export function productOf(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let sum = 0;
  for (let k = 0; k < a.length; k++) sum += a[k] * b[k];
  return sum;
}

/** Of two lists whose means are 0. It is 0 if one of them is all zeros. */
export const correlationOf = (a: readonly number[], b: readonly number[]): number =>
  productOf(a, b) / Math.sqrt(productOf(a, a) * productOf(b, b)) || 0;
