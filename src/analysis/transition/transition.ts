// A system's transition, and the verdict on whether its numbers can be trusted.
import { METHODS } from '../../mcmc/method-list.js';
import { formatNumber } from '../../support/text-table.js';
import type { HysteresisRow, SystemKey, Transition } from '../tables/results.js';
import { Peak, type Range } from './peak.js';
import { findDoublePeak, type Phases } from './phases.js';
import { publishedFitOf } from './scaling.js';

const MIN_ROUND_TRIPS = 10;
/** Under the maximum and its flanks. Ten round trips give about ten independent samples. */
const MIN_SUPPORT = { rows: 50, independent: 4 };
/** Starts that end this share of the way between the phases apart are in different phases. */
const HYSTERESIS_SHARE = 0.25;

export interface Evidence {
  key: SystemKey;
  ensemble: string;
  range: Range;
  /** Of Var(S). */
  peak: Peak;
  phases: Phases;
  roundTrips: number;
  hysteresis: readonly HysteresisRow[];
}

function whyNoMaximum({ peak, range, roundTrips }: Evidence): string | undefined {
  const advice = (edge: number) =>
    `extend the range ${edge === range[0] ? 'below' : 'above'} ${formatNumber(edge)}`;
  if (peak.atEdge) {
    const edge = peak.beta - range[0] < range[1] - peak.beta ? range[0] : range[1];
    return `no transition found: Var(S) is largest at the edge of the range; ${advice(edge)}`;
  }
  // With few round trips the errors mean little, and that is the verdict to give.
  if (roundTrips < MIN_ROUND_TRIPS) return undefined;
  const level = range.find((edge) => !peak.standsAbove(edge));
  if (level === undefined) return undefined;
  return `no transition found: Var(S) does not rise significantly above its value at the edge; run longer or ${advice(level)}`;
}

function whyNotConverged({ key, peak, phases, roundTrips, hysteresis }: Evidence): string | undefined {
  const advice = METHODS[key.method].crosses ? 'run more sweeps' : 'use tempering or multicanonical sampling';
  if (roundTrips < MIN_ROUND_TRIPS) {
    const trips = `${roundTrips} round trip${roundTrips === 1 ? '' : 's'}`;
    return `not converged: ${trips} between the phases, fewer than ${MIN_ROUND_TRIPS}; ${advice}`;
  }
  const gap = HYSTERESIS_SHARE * (phases.hot - phases.cold);
  const stuck = hysteresis.find((row) => row.differs && Math.abs(row.hot - row.cold) > gap);
  if (stuck) return `not converged: hot and cold starts stay apart at beta ${stuck.beta}; ${advice}`;
  // Reweighting past the last rows squeezes P(S) against them, so Var(S) falls there as it would after a maximum.
  const thin = [peak.beta, ...peak.feet].find((beta) => {
    const { rows, independent } = peak.reweighting.support(beta);
    return rows < MIN_SUPPORT.rows || independent < MIN_SUPPORT.independent;
  });
  if (thin !== undefined) {
    return `not converged: too few effective samples at beta ${formatNumber(thin, 3)}, so a phase may have been missed; warm up and run longer`;
  }
  return undefined;
}

export function judgeTransition(evidence: Evidence): Transition {
  const { key, ensemble, range, peak, phases, roundTrips } = evidence;
  const noMaximum = whyNoMaximum(evidence);
  const warning = noMaximum ?? whyNotConverged(evidence) ?? null;
  const converged = warning === null;
  const variance = converged ? peak.estimate() : undefined;
  const heatPeak = converged ? new Peak(peak.reweighting, 'specific_heat', range, peak.beta) : undefined;
  const distinct = heatPeak && !heatPeak.atEdge && heatPeak.feet.every((foot) => heatPeak.standsAbove(foot));
  const heat = distinct ? heatPeak.estimate() : undefined;
  const double = converged ? findDoublePeak(peak.reweighting, peak.beta, phases) : undefined;
  const { b = 0, c = 0 } = publishedFitOf(ensemble, key) ?? {};
  const published = b / key.n + c / key.n ** 2;
  return {
    ...key,
    beta_c: noMaximum ? null : peak.beta,
    error: variance?.beta.error ?? null,
    round_trips: roundTrips,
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
    published_beta_c: published > 0 ? published : null,
    warning,
  };
}
