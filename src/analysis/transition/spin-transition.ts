// Where an ensemble's order parameter sets in: the maximum of its susceptibility, and the rise of its Binder cumulant.
import { maxBy } from 'es-toolkit/array';
import { formatNumber } from '../../support/text-table.js';
import type { BetaRange } from '../chains/sources.js';
import type { Density } from '../reweighting/density.js';
import { reweightTo, type Evidence } from '../reweighting/trust.js';
import { PATCHY, jackknife, type Estimate } from '../statistics/jackknife.js';
import { SUSCEPTIBILITY } from '../statistics/order-parameter.js';
import type { SpinTransition, SystemKey, Transition } from '../tables/results.js';
import { Peak } from './peak.js';

/** The cumulant rises from 0 in disorder to 2/3 in order. */
const HALFWAY = 1 / 3;
const BISECTIONS = 40;
/** In standard errors. Free spins have a flat susceptibility, whose noise has a highest point too. */
const SIGNIFICANCE = 4;

/** The ends of a range, the one nearer to β = 0 first. */
const outwards = ([from, to]: BetaRange): BetaRange =>
  Math.abs(from) < Math.abs(to) ? [from, to] : [to, from];

function binderCrossing(
  evidence: Evidence,
  { reweighting, feet }: Peak,
  range: BetaRange,
): Estimate | undefined {
  const { whole, replicates, order } = reweighting;
  const isOrdered = (density: Density, beta: number) =>
    reweighting.fluctuations(density, beta)[order!.binder] > HALFWAY;
  const [[inner, outer], [, foot]] = [outwards(range), outwards(feet)];
  const ordered = [foot, outer].find((beta) =>
    [whole, ...replicates].every((density) => isOrdered(density, beta)),
  );
  if (ordered === undefined || [whole, ...replicates].some((density) => isOrdered(density, inner)))
    return undefined;
  const crossing = (density: Density) => {
    let [below, above] = [inner, ordered];
    for (let step = 0; step < BISECTIONS; step++) {
      const middle = (below + above) / 2;
      if (isOrdered(density, middle)) above = middle;
      else below = middle;
    }
    return above;
  };
  const beta = crossing(whole);
  if (reweightTo(evidence, beta).get(order!.binder)!.warning) return undefined;
  return jackknife(beta, replicates.map(crossing), reweighting.wideningAt(beta, SUSCEPTIBILITY));
}

function whyNotConverged(evidence: Evidence, peak: Peak, ofAction?: Transition): string | undefined {
  for (const beta of [peak.beta, ...(peak.atEdge ? [] : peak.feet)]) {
    const isTop = beta === peak.beta && !peak.atEdge;
    const { warning } = reweightTo(evidence, beta).get(
      isTop ? SUSCEPTIBILITY : peak.reweighting.order!.name,
    )!;
    if (warning && (isTop || warning !== PATCHY)) return `at beta ${formatNumber(beta, 3)}, ${warning}`;
  }
  const { beta_c: beside = null, converged } = ofAction ?? {};
  const isShared = beside !== null && beside >= peak.feet[0] && beside <= peak.feet[1];
  return isShared && !converged
    ? 'it lies at the transition of the action, which is not converged'
    : undefined;
}

function judge(
  key: SystemKey,
  evidence: Evidence,
  peak: Peak,
  range: BetaRange,
  ofAction?: Transition,
): SpinTransition {
  const cause = whyNotConverged(evidence, peak, ofAction);
  const edge = peak.atEdge
    ? peak.beta
    : cause
      ? undefined
      : range.find((end) => !peak.standsAbove(end, SIGNIFICANCE));
  const none =
    edge === undefined
      ? undefined
      : `no spin transition found: the susceptibility does not rise above its value at beta = ${formatNumber(edge)}${edge === 0 ? '' : '; extend the range past that'}`;
  const warning = cause ? `not converged: ${cause}` : (none ?? null);
  const estimate = warning ? undefined : peak.estimate();
  const binder = warning ? undefined : binderCrossing(evidence, peak, range);
  return {
    ...key,
    towards: outwards(range)[1],
    beta_c: none ? null : peak.beta,
    error: estimate?.beta.error ?? null,
    converged: warning === null,
    susceptibility_peak: estimate?.height.mean ?? null,
    susceptibility_peak_error: estimate?.height.error ?? null,
    beta_binder: binder?.mean ?? null,
    beta_binder_error: binder?.error ?? null,
    warning,
  };
}

/** One for each sign of β that the rows have a range of. Spins may order well before the range that was asked for. */
export function spinTransitions(key: SystemKey, evidence: Evidence, ofAction?: Transition): SpinTransition[] {
  return [Math.min, Math.max].flatMap((onSide) => {
    const candidates = evidence.parts.flatMap((part) => {
      const ends = [...part.range, ...part.sampled].map((beta) => onSide(beta, 0));
      const range: BetaRange = [Math.min(...ends), Math.max(...ends)];
      return part.order && range[0] < range[1] ? { range, peak: new Peak(part, SUSCEPTIBILITY, range) } : [];
    });
    const highest = maxBy(candidates, ({ peak }) => peak.height);
    return highest ? judge(key, evidence, highest.peak, highest.range, ofAction) : [];
  });
}
