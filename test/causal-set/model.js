// Causal sets the slow and obvious way, to compare with.
import * as assert from 'uvu/assert';

export const range = (length) => Array.from({ length }, (_, index) => index);

export function abundancesOf(n, precedes) {
  const elements = range(n);
  const matrix = elements.map((i) => elements.map((j) => precedes(i, j)));
  const counts = [];
  for (const i of elements) {
    for (const j of elements.filter((later) => matrix[i][later])) {
      const size = elements.filter((k) => matrix[i][k] && matrix[k][j]).length;
      counts[size] = (counts[size] ?? 0) + 1;
    }
  }
  return Array.from(counts, (count) => count ?? 0);
}

export const pointSet = (geometry, rows) => ({
  geometry,
  n: rows.length,
  coordinates: Float64Array.from(rows.flat()),
});

/** Points spread evenly over the unit box by irrational steps. */
export function evenPoints(geometry, n) {
  const steps = [2, 3, 5, 7].map(Math.sqrt);
  const { dim } = geometry;
  const coordinates = new Float64Array(n * dim).map((_, at) => (Math.floor(at / dim) * steps[at % dim]) % 1);
  return { geometry, n, coordinates };
}

/** `action` must throw, or reject, with an error of that name whose message matches. */
export async function assertFails(action, pattern, name = 'InputError') {
  let failure;
  try {
    await action();
  } catch (error) {
    failure = error;
  }
  assert.is(failure?.name, name, `${action}: ${failure}`);
  assert.match(failure.message, pattern);
  return failure;
}
