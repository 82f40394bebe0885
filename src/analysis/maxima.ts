// The rows of a system's transitions, each with its verdict.
import type { Breach } from './checks/check.js';
import type { Inquiry } from './inquiry.js';
import type { Estimate } from './statistics/jackknife.js';
import type { SpinTransition, SystemKey, Tables, Transition, WithError } from './tables/results.js';
import { MIN_RISE, Peak } from './transition/peak.js';
import { findDoublePeak, type Phases } from './transition/phases.js';
import { publishedFitOf } from './transition/scaling.js';
import { binderCrossing, findSpinPeaks, outwards } from './transition/spin-transition.js';
import { bracketOf, type Candidate } from './transition/transition.js';
import { convergenceOf, isVoid } from './verdict.js';

const withError = <Name extends string>(name: Name, estimate?: Estimate): WithError<Name> =>
  ({ [name]: estimate?.mean ?? null, [`${name}_error`]: estimate?.error ?? null }) as WithError<Name>;

/** All null without a peak. */
function measureTransition(peak: Peak | undefined, phases: Phases) {
  const variance = peak?.estimate();
  const heatPeak = peak && new Peak(peak.part, 'specific_heat', peak.range, peak.beta);
  const isDistinct = heatPeak?.feet.every((foot) => heatPeak.riseAbove(foot) > MIN_RISE);
  const heat = isDistinct ? heatPeak!.estimate() : undefined;
  const double = peak && findDoublePeak(peak.part, peak.beta, phases);
  return {
    error: variance?.beta.error ?? null,
    kind: double ? ('first-order' as const) : ('maximum' as const),
    ...withError('variance_peak', variance?.height),
    ...withError('beta_c_specific_heat', heat?.beta),
    ...withError('specific_heat_peak', heat?.height),
    beta_equal_height: double?.beta ?? null,
    ...withError('latent_heat', double?.latentHeat),
    ...withError('barrier', double?.barrier),
    hot_action: phases.hot,
    cold_action: phases.cold,
  };
}

/** With the findings that they put on the study's list. */
type Maxima = Pick<Tables, 'transitions' | 'spin_transitions'> & { breaches: Breach[] };

export function maximaOf(key: SystemKey, inquiry: Inquiry, candidate?: Candidate): Maxima {
  const ofAction = candidate ? inquiry.ofMaximum(candidate.peak, candidate.counter) : [];
  const transitions = (candidate ? [candidate] : []).map(({ peak, phases, levels, counter }): Transition => {
    const verdict = convergenceOf(ofAction, 'transition');
    const bracket = isVoid(ofAction) ? undefined : bracketOf(peak);
    const [low, high] = bracket ?? [null, null];
    const middle = low === null || high === null ? null : (low + high) / 2;
    const rough = bracket ? middle : peak.atEdge || isVoid(ofAction) ? null : peak.beta;
    const published = publishedFitOf(peak.part.of.surveys[0].chain, [key]);
    return {
      ...key,
      beta_c: verdict.converged ? peak.beta : rough,
      ...measureTransition(verdict.converged ? peak : undefined, phases),
      ...{ round_trips: counter?.trips ?? 0, trip_high: levels[1], trip_low: levels[0] },
      published_beta_c: published ? published.b / key.n + published.c / key.n ** 2 : null,
      ...{ beta_low: low, beta_high: high, hysteresis: null, overlap: null, directions_agree: null },
      ...peak.part.of.describe?.(peak.beta || peak.range[0] + peak.range[1]),
      range_edge: peak.atEdge && verdict.warning_codes.includes('no-maximum') ? peak.beta : null,
      ...verdict,
    };
  });

  const breaches = [...ofAction];
  const spins = findSpinPeaks(inquiry.evidence.parts).map((peak): SpinTransition => {
    const beside = transitions[0]?.beta_c ?? NaN;
    const own = [
      ...inquiry.ofMaximum(peak),
      ...(beside >= peak.feet[0] && beside <= peak.feet[1] ? ofAction : []),
    ];
    // Spins need not order at all, so the lack of a maximum stays off the list.
    if (!isVoid(own)) breaches.push(...own);
    const verdict = convergenceOf(own, 'spin transition');
    const [estimate, binder] = verdict.converged ? [peak.estimate(), binderCrossing(peak)] : [];
    const isSound = binder && inquiry.breachesAt(binder.mean!, peak.part.order!.binder).length === 0;
    return {
      ...{ ...key, towards: outwards(peak.range)[1], beta_c: isVoid(own) ? null : peak.beta },
      error: estimate?.beta.error ?? null,
      ...withError('susceptibility_peak', estimate?.height),
      ...withError('beta_binder', isSound ? binder : undefined),
      ...verdict,
    };
  });
  return { transitions, spin_transitions: spins, breaches };
}
