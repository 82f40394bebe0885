// What each span of the drags must show. One that fails spoils the β that lie in it, and all that are colder.
import { breachesOf, longer, type Check, type Breach, type Readout } from '../../checks/check.js';
import type { Densities } from '../../reweighting/reweighted.js';
import type { Remedy } from '../../tables/results.js';
import type { Span } from './spans.js';

/** In perfectly reversible pairs. */
const MIN_OVERLAP = 6;
const MIN_PAIRS = 16;
/** With less overlap for each pair, slower drags are cheaper than more of them. */
const LEAST_SHARE = 0.1;
/** In ln Z. Overlap is cheapest near here: faster drags lose it, and slower ones are fewer. */
const BEST_HYSTERESIS = 5;
/** Of N(N−1)/2 proposals. A shorter drag rests too briefly for any sign to show. */
const MIN_SWEEPS = 100;
/** In standard errors, for the usual six observables. More of them must not raise more false alarms. */
const MAX_DIFFERENCE = 3.5;

export interface WithSpans extends Densities {
  /** Those on the way from β = 0. */
  spansTo(beta: number): Span[];
}

const slower = (factor = 0): Remedy => ({ kind: 'slower', factor: Math.max(Math.ceil(factor), 4) });

type SpanCheck = Omit<Check, 'reads'> & { read(span: Span): Readout };

const directionsDisagree: SpanCheck = {
  code: 'directions-disagree',
  meaning: 'freezing and melting drags differ after a rest, or their works hardly overlap',
  statistic: 'their distance in errors',
  most: MAX_DIFFERENCE,
  remedy: slower(),
  againstStarts: true,
  read({ paths: { pairs, observables }, hysteresis, overlap, difference }) {
    const remedy = slower(hysteresis / BEST_HYSTERESIS);
    // Near equilibrium, the variance of the work is the hysteresis.
    if (overlap < Math.min(LEAST_SHARE * pairs, MIN_OVERLAP))
      return { observable: 'work', statistic: Math.sqrt((Math.abs(hysteresis) * pairs) / 2), remedy };
    const limit = Math.sqrt(MAX_DIFFERENCE ** 2 + 2 * Math.log(Math.max(observables.length / 6, 1)));
    return { ...difference, limit, remedy };
  },
  says: ({ observable }) => `freezing and melting differ in ${observable}`,
};

const shortDrags: SpanCheck = {
  code: 'short-drags',
  meaning:
    'the drags are too short to leave their valleys during a rest, so both directions may be wrong alike',
  statistic: `the correlation of the action across a rest, or 1 for a drag of under ${MIN_SWEEPS} sweeps`,
  most: 0.6,
  remedy: slower(),
  read({ paths: { surveys, protocol, pairs }, memory }) {
    const { n, stepsPerSweep } = surveys[0].chain;
    const lacking = (MIN_SWEEPS * n * (n - 1)) / 2 / stepsPerSweep / protocol.dragSweeps;
    return lacking > 1
      ? { statistic: 1, remedy: slower(2 * lacking) }
      : { statistic: pairs < MIN_PAIRS ? 0 : memory };
  },
};

const fewDrags: SpanCheck = {
  code: 'few-drags',
  meaning: 'there are too few pairs of drags for an error',
  statistic: `their number. They must also give an \`overlap\` of ${MIN_OVERLAP}`,
  least: MIN_PAIRS,
  remedy: longer(),
  read({ paths: { pairs }, overlap }) {
    const limit = Math.max(MIN_PAIRS, Math.ceil(pairs * Math.min(MIN_OVERLAP / overlap, 8)));
    return { statistic: pairs, limit, remedy: longer((1.5 * limit) / pairs) };
  },
  says: ({ statistic, limit }) =>
    `${statistic} pair${statistic === '1' ? '' : 's'} of drags, of about ${limit} that are needed`,
};

export const DRAG_CHECKS = [directionsDisagree, shortDrags, fewDrags].map((check): SpanCheck & Check => {
  const read = (span: Span) => ({ beta: span.beta, ...check.read(span) });
  return { ...check, reads: { beta: ({ part, beta }) => (part!.of as WithSpans).spansTo(beta).map(read) } };
});

export const breachesIn = (span: Span): Breach[] =>
  DRAG_CHECKS.flatMap((check) => breachesOf(check, check.read(span)));
