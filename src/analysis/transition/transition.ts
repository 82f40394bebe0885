// A system's transition, and the verdict on whether its numbers can be trusted.
import { METHODS } from '../../mcmc/method-list.js';
import { formatNumber } from '../../support/text-table.js';
import { crossingAt, tooFewTrips, type Crossing } from '../chains/crossings.js';
import { MIN_ROUND_TRIPS, TripCounter } from '../chains/round-trips.js';
import type { BetaRange } from '../chains/sources.js';
import type { Reweighted } from '../reweighting/reweighted.js';
import { noOverlap, reweightTo, type Evidence } from '../reweighting/trust.js';
import { PATCHY } from '../statistics/jackknife.js';
import type { HysteresisRow, SystemKey, Transition } from '../tables/results.js';
import { bracketOf } from './bracket.js';
import { Peak } from './peak.js';
import { findDoublePeak, phasesAt, type Phases } from './phases.js';
import { publishedFitOf, type Subject } from './scaling.js';

/** Starts that end this share of the way between the phases apart are in different phases. */
const HYSTERESIS_SHARE = 0.25;
/** A maximum of this part of the highest one's height could be the higher, if its own rows cannot be trusted. */
const RIVAL_PART = 1 / 4;
const AT_EDGE = 'no transition found: Var(S) is largest at the edge of the range';

/** The highest maximum of Var(S), before it is judged. */
export interface Candidate {
  /** Where it was looked for. */
  range: BetaRange;
  peak: Peak;
  phases: Phases;
  /** Between the phases, or between the levels that pilots set if those lie further apart. */
  counter: TripCounter;
}

/** In small sets Var(S) can be largest at β = 0, and yet have a maximum of its own, below that of the specific heat. */
function maximumPastValley({
  peak,
  range,
}: Pick<Candidate, 'peak' | 'range'>): Pick<Candidate, 'peak' | 'range'> | undefined {
  const heat = new Peak(peak.reweighting, 'specific_heat', range);
  const inner = new Peak(peak.reweighting, 'action_variance', range, heat.beta);
  const found = {
    peak: inner,
    range: (range[0] === 0 ? [inner.feet[0], range[1]] : [range[0], inner.feet[1]]) as BetaRange,
  };
  return inner.atEdge ? undefined : found;
}

/** If the maximum is not inside the range, looks at the β that were sampled too, and those that the user asks for. */
export function findCandidate(
  parts: readonly Reweighted[],
  crossings: readonly Crossing[],
  asked: readonly number[] = [],
): Candidate | undefined {
  const over = (reweighting: Reweighted, betas: readonly number[]) => {
    const range: BetaRange = [Math.min(...betas), Math.max(...betas)];
    return { range, peak: new Peak(reweighting, 'action_variance', range) };
  };
  if (parts.length === 1 && parts[0].range[0] === parts[0].range[1]) return undefined;
  const [inside] = parts.map((part) => over(part, part.range)).sort((a, b) => b.peak.height - a.peak.height);
  const extend = inside.peak.atEdge && parts.length === 1;
  const highest = extend ? over(parts[0], [...inside.range, ...parts[0].sampled, ...asked]) : inside;
  const atZero = highest.peak.atEdge && highest.peak.beta === 0;
  const { range, peak } = (atZero && maximumPastValley(highest)) || highest;
  const phases = phasesAt(peak.reweighting, peak.beta);
  const { low = Infinity, high = -Infinity } = crossingAt(crossings, peak.beta)?.counter ?? {};
  return {
    range,
    peak,
    phases,
    counter: new TripCounter(Math.min(phases.cold, low), Math.max(phases.hot, high)),
  };
}

/** A gap hides a maximum as high as this one if the mean action falls by twice its root. */
function hidingGap({ parts }: Evidence, { peak }: Candidate): BetaRange | undefined {
  const gaps = parts.slice(1).map((next, k) => {
    const gap: BetaRange = [parts[k].range[1], next.range[0]];
    const fall = parts[k].whole.actionMoments(gap[0]).action - next.whole.actionMoments(gap[1]).action;
    return { gap, fall: peak.atEdge && gap.includes(peak.beta) ? Infinity : fall };
  });
  return gaps
    .sort((a, b) => b.fall - a.fall)
    .find(({ gap, fall }) => gap[0] < gap[1] && fall >= 2 * Math.sqrt(peak.height))?.gap;
}

function whyNoMaximum(evidence: Evidence, candidate: Candidate): string | undefined {
  const { peak, range, counter } = candidate;
  const gap = hidingGap(evidence, candidate);
  if (gap) return `no transition found: ${noOverlap(gap)}`;
  const advice = (edge: number) =>
    `extend the range ${edge === range[0] ? 'below' : 'above'} ${formatNumber(edge)}${edge === 0 ? ', or take a larger set' : ''}`;
  if (peak.atEdge) {
    const edge = peak.beta - range[0] < range[1] - peak.beta ? range[0] : range[1];
    const crossing = crossingAt(evidence.crossings, edge)?.counter;
    if (crossing && crossing.trips < MIN_ROUND_TRIPS) return `not converged: ${tooFewTrips(crossing)}`;
    return `${AT_EDGE}; ${advice(edge)}`;
  }
  // With few round trips the errors mean little, and that is the verdict to give.
  if (counter.trips < MIN_ROUND_TRIPS) return undefined;
  const level = range.find((edge) => !peak.standsAbove(edge));
  if (level === undefined) return undefined;
  return `no transition found: Var(S) does not rise significantly above its value at the edge; run longer or ${advice(level)}`;
}

/** Another maximum that may well be the higher one. */
function rivalOf(evidence: Evidence, { peak, range }: Candidate): Peak | undefined {
  const isUnsure = ({ beta, height }: Peak) =>
    height > RIVAL_PART * peak.height && reweightTo(evidence, beta).get('action_variance')!.warning !== null;
  const beside: BetaRange[] = [
    [range[0], peak.feet[0]],
    [peak.feet[1], range[1]],
  ];
  return beside
    .filter(([from, to]) => from < to)
    .map((part) => new Peak(peak.reweighting, 'action_variance', part))
    .find((other) => !other.atEdge && (!peak.standsAbove(other.beta) || isUnsure(other)));
}

function whyNotConverged(
  key: SystemKey,
  evidence: Evidence,
  candidate: Candidate,
  hysteresis: readonly HysteresisRow[],
): string | undefined {
  const { peak, phases, counter } = candidate;
  const advice = METHODS[key.method].crosses ? 'run more sweeps' : 'use tempering or multicanonical sampling';
  if (counter.trips < MIN_ROUND_TRIPS) return tooFewTrips(counter, advice);
  const gap = HYSTERESIS_SHARE * (phases.hot - phases.cold);
  const stuck = hysteresis.find((row) => row.differs && Math.abs(row.hot - row.cold) > gap);
  if (stuck) return `hot and cold starts stay apart at beta ${stuck.beta}; ${advice}`;
  // Reweighting past the last rows squeezes P(S) against them, so Var(S) falls there as it would after a maximum.
  for (const beta of [peak.beta, ...peak.feet]) {
    const { warning } = reweightTo(evidence, beta).get(beta === peak.beta ? 'action_variance' : 'action')!;
    if (warning && (beta === peak.beta || warning !== PATCHY))
      return `at beta ${formatNumber(beta, 3)}, ${warning}`;
  }
  const rival = rivalOf(evidence, candidate);
  return (
    rival &&
    `Var(S) may be as high at beta ${formatNumber(rival.beta, 3)}; run longer, or scan a range that holds only one maximum`
  );
}

export function judgeTransition(
  key: SystemKey,
  subject: Subject,
  evidence: Evidence,
  candidate: Candidate,
  hysteresis: readonly HysteresisRow[],
): Omit<Transition, 'hysteresis' | 'overlap' | 'directions_agree'> {
  const { range, peak, phases, counter } = candidate;
  const [low, high] = bracketOf(peak, range) ?? [null, null];
  // Where the directions disagree, neither the maximum of both together nor its absence means anything.
  const barred = peak.reweighting.whyBarred?.(peak.beta || range[0] + range[1]);
  const noMaximum = barred ? undefined : whyNoMaximum(evidence, candidate);
  const cause = barred ?? (noMaximum ? undefined : whyNotConverged(key, evidence, candidate, hysteresis));
  const betaC = barred
    ? low === null || high === null
      ? null
      : (low + high) / 2
    : noMaximum
      ? null
      : peak.beta;
  const warning = noMaximum ?? (cause ? `not converged: ${cause}` : null);
  const converged = warning === null;
  const variance = converged ? peak.estimate() : undefined;
  const heatPeak = converged ? new Peak(peak.reweighting, 'specific_heat', range, peak.beta) : undefined;
  const distinct = heatPeak && !heatPeak.atEdge && heatPeak.feet.every((foot) => heatPeak.standsAbove(foot));
  const heat = distinct ? heatPeak.estimate() : undefined;
  const double = converged ? findDoublePeak(peak.reweighting, peak.beta, phases) : undefined;
  const published = publishedFitOf(subject, [key]);
  return {
    ...key,
    beta_c: betaC,
    error: variance?.beta.error ?? null,
    round_trips: counter.trips,
    converged,
    variance_peak: variance?.height.mean ?? null,
    variance_peak_error: variance?.height.error ?? null,
    beta_c_specific_heat: heat?.beta.mean ?? null,
    beta_c_specific_heat_error: heat?.beta.error ?? null,
    specific_heat_peak: heat?.height.mean ?? null,
    specific_heat_peak_error: heat?.height.error ?? null,
    beta_equal_height: double?.beta ?? null,
    latent_heat: double?.latentHeat.mean ?? null,
    latent_heat_error: double?.latentHeat.error ?? null,
    barrier: double?.barrier.mean ?? null,
    barrier_error: double?.barrier.error ?? null,
    hot_action: phases.hot,
    cold_action: phases.cold,
    trip_high: counter.high,
    trip_low: counter.low,
    published_beta_c: published ? published.b / key.n + published.c / key.n ** 2 : null,
    beta_low: noMaximum ? null : low,
    beta_high: noMaximum ? null : high,
    range_edge: noMaximum?.startsWith(AT_EDGE) ? peak.beta : null,
    warning,
  };
}
