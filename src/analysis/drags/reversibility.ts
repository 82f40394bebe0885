// Do the two directions sample the same paths? If they do, nothing but its work tells which way a drag ran.
import { range } from 'es-toolkit/math';
import { meanOf, sumOf } from '../../support/lists.js';
import { formatNumber } from '../../support/text-table.js';
import { MAX_ASYMMETRY, MIN_OVERLAP, MIN_PAIRS, slowingFor } from './limits.js';
import { STRETCHES, type Paths } from './paths.js';
import { logForwardChances, spanWorks } from './two-way.js';

export interface SpanVerdict {
  /** The mean work of freezing less that of melting. */
  hysteresis: number;
  /** Why the span cannot be trusted, and whether that is because the directions disagree. */
  fault?: string;
  disagrees: boolean;
}

/** The score test of logistic regression: does `values` predict the direction better than the chances do? */
function asymmetry(
  values: readonly number[],
  forward: readonly boolean[],
  chances: readonly number[],
): number {
  const known = range(values.length).filter((drag) => Number.isFinite(values[drag]));
  const sum = (term: (drag: number) => number) => sumOf(known.map(term));
  const variances = chances.map((chance) => chance * (1 - chance));
  const centre = sum((drag) => variances[drag] * values[drag]) / sum((drag) => variances[drag]);
  const rounding = 1e-7 * Math.max(Math.abs(centre), 1);
  const score = sum((drag) => (Number(forward[drag]) - chances[drag]) * (values[drag] - centre));
  const variance = sum((drag) => variances[drag] * ((values[drag] - centre) ** 2 + rounding ** 2));
  return Math.abs(score) / Math.sqrt(variance) || 0;
}

export function judgeSpan(paths: Paths, span: number): SpanVerdict {
  const { drags, pairs, observables } = paths;
  const works = spanWorks(paths, span);
  const forward = drags.map((drag) => drag.freezes);
  const hysteresis = 2 * meanOf(works.map((work, drag) => (forward[drag] ? work : -work)));
  const slower = `start anew with --drag-sweeps ${slowingFor(hysteresis) * paths.protocol.dragSweeps} or more`;
  const apart = (how: string) => ({
    hysteresis,
    disagrees: true,
    fault: `freezing and melting ${how}; ${slower}`,
  });
  const chances = logForwardChances(works).map(Math.exp);
  const overlap = 2 * sumOf(chances.map((chance) => chance * (1 - chance)));
  if (overlap < MIN_OVERLAP * Math.min(pairs / (2 * MIN_PAIRS), 1))
    return apart(`differ by ${formatNumber(hysteresis, 2)} in ln Z, and their works hardly overlap`);
  if (asymmetry(works, forward, chances) > MAX_ASYMMETRY)
    return apart('have works that contradict each other');
  for (const stretch of range(STRETCHES * span, STRETCHES * (span + 1))) {
    const name = observables.find((_, k) => {
      const at = 2 * (stretch * observables.length + k);
      const means = drags.map(({ sums }) => sums[at] / sums[at + 1]);
      return asymmetry(means, forward, chances) > MAX_ASYMMETRY;
    });
    if (name !== undefined) return apart(`pass through states of different ${name}`);
  }
  if (pairs >= MIN_PAIRS && overlap >= MIN_OVERLAP) return { hysteresis, disagrees: false };
  const needed = Math.max(MIN_PAIRS, Math.ceil((pairs * MIN_OVERLAP) / overlap));
  const fault = `${pairs} pair${pairs === 1 ? '' : 's'} of drags, of about ${needed} that are needed; run more sweeps or chains`;
  return { hysteresis, disagrees: false, fault };
}
