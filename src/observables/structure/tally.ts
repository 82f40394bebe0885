/** Entry k is how many of the values are k, up to the greatest. */
export function tally(values: Float64Array): Int32Array {
  const counts = new Int32Array(values.reduce((greatest, value) => Math.max(greatest, value), -1) + 1);
  for (const value of values) counts[value]++;
  return counts;
}

export const zerosIn = (values: Float64Array): number =>
  values.reduce((zeros, value) => zeros + Number(value === 0), 0);
