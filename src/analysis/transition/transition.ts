// Finds the maximum of Var(S), and bounds on its place.
import { maxBy } from 'es-toolkit/array';
import { endsOf } from '../../support/lists.js';
import { TripCounter, counterAt, type Crossing } from '../chains/round-trips.js';
import type { Reweighted } from '../reweighting/reweighted.js';
import { Peak } from './peak.js';
import { phasesAt, type Phases } from './phases.js';

/** How far past the range a bound is looked for, as a factor, and the standard errors that the bracket holds. */
const BRACKET = { further: [1, 2, 16], errors: 3 };

/** If it is not inside the range, looks at the β that were sampled too, and those that the user asks for. */
function findPeak(parts: readonly Reweighted[], asked: readonly number[]): Peak {
  const over = (part: Reweighted, betas: readonly number[], near?: number) =>
    new Peak(part, 'action_variance', betas, near);
  const [{ range, sampled }] = parts.map(({ of }) => of);
  const inParts = parts.map((part) => over(part, part.of.range));
  const inside = maxBy(inParts, ({ height }) => height) ?? inParts[0];
  const { part } = inside;
  const peak = inside.atEdge && parts.length === 1 ? over(part, [...range, ...sampled, ...asked]) : inside;
  if (!peak.atEdge || peak.beta !== 0) return peak;
  // In small sets Var(S) can be largest at β = 0, and yet have a maximum of its own, below that of the specific heat.
  const inner = over(part, peak.range, new Peak(part, 'specific_heat', peak.range).beta);
  const pastValley = peak.range.map((end, k) => (end === 0 ? inner.feet[k] : end));
  return inner.atEdge ? peak : over(part, pastValley, inner.beta);
}

/** The highest maximum of Var(S), before it is examined. */
export interface Candidate {
  peak: Peak;
  phases: Phases;
  /** The levels of a round trip: the phases, or those of the crossing if they lie further apart. */
  levels: [low: number, high: number];
  /** Absent where the rows do not follow each other in time. */
  counter?: TripCounter;
}

export function candidateOf(
  parts: readonly Reweighted[],
  crossings: Crossing[],
  asked: number[] = [],
): Candidate | undefined {
  if (new Set(parts.flatMap(({ of }) => of.range)).size < 2) return undefined;
  const peak = findPeak(parts, asked);
  const phases = phasesAt(peak.part.of.whole, peak.beta);
  const { low = Infinity, high = -Infinity } = counterAt(crossings, peak.beta) ?? {};
  const levels: Candidate['levels'] = [Math.min(phases.cold, low), Math.max(phases.hot, high)];
  return { peak, phases, levels, counter: peak.part.of.serial ? new TripCounter(...levels) : undefined };
}

/** Bounds on its place, where the estimator has densities that err in opposite ways. An end is null if unknown. */
export function bracketOf(peak: Peak): (number | null)[] | undefined {
  const { part, beta, range } = peak;
  if (!part.of.bounds) return undefined;
  const side = Math.sign(beta) || Math.sign(range[0] + range[1]);
  const [near, far] = endsOf(range.map((end) => Math.max(side * end, 0)));
  const ends = part.of.bounds.map((density, outer) => {
    for (const factor of BRACKET.further) {
      const searched = [(side * near) / factor, side * far * factor];
      const bound = new Peak(part, 'action_variance', searched, undefined, density);
      if (!bound.atEdge) return bound.beta;
    }
    // Nothing on this side of β = 0 lies nearer to it than 0.
    return outer ? null : 0;
  });
  // Rows that end before the cold phase bound nothing.
  if (side * ends[0]! > Math.max(...part.of.sampled.map((end) => side * end))) return [null, null];
  const [low, high] = side > 0 ? ends : ends.reverse();
  if (peak.atEdge) return [low, high];
  // The noise of the rows counts too, where the maximum is broad.
  const margin = BRACKET.errors * (peak.estimate().beta.error ?? 0);
  return [
    low === null ? null : Math.min(low, beta - margin),
    high === null ? null : Math.max(high, beta + margin),
  ];
}
