// Do the two directions sample the same paths? If they do, nothing but its work tells which way a drag ran.
import { range } from 'es-toolkit/math';
import { meanOf, sumOf } from '../../support/lists.js';
import { formatNumber } from '../../support/text-table.js';
import {
  MAX_ASYMMETRY,
  MAX_STICKINESS,
  MAX_UNREST,
  MIN_SWEEPS,
  areApart,
  limitAmong,
  pairsNeeded,
  slowingFor,
} from './limits.js';
import { STRETCHES, type Paths } from './paths.js';
import { logForwardChances, spanWorks } from './two-way.js';

export interface SpanVerdict {
  /** The mean work of freezing less that of melting. */
  hysteresis: number;
  /** In pairs: the number of perfectly reversible ones that would fix the free energy as well. */
  overlap: number;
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
    overlap,
    disagrees: true,
    fault: `freezing and melting ${how}; ${slower}`,
  });
  const chances = logForwardChances(works).map(Math.exp);
  const overlap = 2 * sumOf(chances.map((chance) => chance * (1 - chance)));
  if (areApart(pairs, overlap))
    return apart(`differ by ${formatNumber(hysteresis, 2)} in ln Z, and their works hardly overlap`);
  if (asymmetry(works, forward, chances) > MAX_ASYMMETRY)
    return apart('have works that contradict each other');
  const limit = (usual: number) => limitAmong(observables.length, usual);
  for (const stretch of range(STRETCHES * span, STRETCHES * (span + 1))) {
    const name = observables.find(
      (_, k) => asymmetry(paths.meansIn(stretch, k), forward, chances) > limit(MAX_ASYMMETRY),
    );
    if (name !== undefined) return apart(`pass through states of different ${name}`);
  }
  // The two directions come to a station from opposite sides, so they agree there only if the rest is long enough.
  const even = drags.map(() => 1 / 2);
  for (const station of [span, span + 1]) {
    const [beta] = paths.windows[paths.stations[station]];
    const name = observables.find(
      (_, k) =>
        asymmetry(paths.restedMeans(station, k), forward, even) >
        limit(MAX_UNREST[span > 0 ? 'cooling' : 'crossing']),
    );
    if (name !== undefined)
      return apart(`differ in ${name} after their rest at beta = ${formatNumber(beta)}`);
    if (paths.stickinessAt(station) > MAX_STICKINESS)
      return apart(`stay in separate valleys during their rest at beta = ${formatNumber(beta)}`);
  }
  const { n, stepsPerSweep } = paths.surveys[0].chain;
  const least = Math.ceil((MIN_SWEEPS * n * (n - 1)) / 2 / stepsPerSweep);
  if (paths.protocol.dragSweeps < least) {
    const fault = `the drags are too short to forget their starts; start anew with --drag-sweeps ${least} or more`;
    return { hysteresis, overlap, disagrees: true, fault };
  }
  const needed = pairsNeeded(pairs, overlap);
  if (pairs >= needed) return { hysteresis, overlap, disagrees: false };
  const fault = `${pairs} pair${pairs === 1 ? '' : 's'} of drags, of about ${needed} that are needed; run more sweeps or chains`;
  return { hysteresis, overlap, disagrees: false, fault };
}
