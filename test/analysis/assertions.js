import * as assert from 'uvu/assert';

export function assertNear(actual, expected, tolerance, what) {
  const near = typeof actual === 'number' && Math.abs(actual - expected) <= tolerance;
  assert.ok(near, `${what}: ${actual} is not within ${tolerance} of ${expected}`);
}

/** `scores` are deviations in units of their error bars. Allows 3.5 binomial standard errors. */
export function coverageFault(scores) {
  // Student's t with 15 degrees of freedom, since the error bars are estimates too.
  for (const [bars, nominal] of [
    [1, 0.667],
    [2, 0.936],
  ]) {
    const covered = scores.filter((score) => Math.abs(score) < bars).length / scores.length;
    const tolerance = 3.5 * Math.sqrt((nominal * (1 - nominal)) / scores.length);
    if (!(Math.abs(covered - nominal) <= tolerance))
      return `${covered} lie within ${bars} error bars, not ${nominal}`;
  }
  return undefined;
}

export function assertCoverage(scores, what) {
  const fault = coverageFault(scores);
  assert.not(fault, `${what}: ${fault}`);
}
