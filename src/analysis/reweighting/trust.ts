// Reweighted averages, each with the verdict on whether to trust it. Tables, figures and β_c all take theirs from here.
import { bisectLeft, cumsum } from 'd3-array';
import { memoize } from 'es-toolkit/function';
import { clamp, sumBy } from 'es-toolkit/math';
import { formatNumber } from '../../support/text-table.js';
import { whyNotReached, type Crossing } from '../chains/crossings.js';
import { whyImpossible, type Known } from '../chains/known.js';
import type { BetaRange } from '../chains/sources.js';
import { whyMomentsAreUnsure } from '../statistics/fluctuations.js';
import { MIN_EFFECTIVE_SAMPLES, whyUnsure } from '../statistics/jackknife.js';
import type { AverageRow } from '../tables/results.js';
import type { Reweighted, Supported } from './reweighted.js';

/** The most that sources out of equilibrium may give to an average. */
const MAX_DOUBTFUL_PART = 0.02;
/** A source that gives more of a number than this passes its own warning on. */
const MAIN_PART = 0.5;
/** The most weight that a phase which no row has shown may have gained, on the way from the nearest source. */
const MAX_UNSEEN_WEIGHT = 0.5;
/** The most weight that may lie, on each side, at actions that few round trips have reached. */
const TAIL = 0.05;
/** In deviations. So near to a source, a mean rests on the same rows as the source's own. */
const LEAST_SHIFT = 0.1;
/** Higher moments lie further out in the tail: their power of the action, and the deviations that they need there. */
const MOMENTS = new Map([
  ['action_variance', { power: 2, tail: 2 }],
  ['specific_heat', { power: 2, tail: 2 }],
  ['binder_cumulant', { power: 4, tail: 3 }],
]);

export interface Judged extends Supported {
  warning: string | null;
}

/** All that speaks for or against a system's rows. */
export interface Evidence {
  /** In ascending order of β. */
  parts: readonly Reweighted[];
  known: Known;
  crossings: readonly Crossing[];
  /** Why the rows at a β are not those of equilibrium. */
  doubts: ReadonlyMap<number, string>;
  /** The plain averages at each sampled β. */
  averages: ReadonlyMap<number, readonly AverageRow[]>;
  /** What spoils every number. */
  fault?: string;
}

const distanceOf = ([from, to]: BetaRange, beta: number) => Math.max(from - beta, beta - to, 0);

export function partAt({ parts }: Pick<Evidence, 'parts'>, beta: number): Reweighted {
  const distances = parts.map(({ sources }) =>
    Math.min(...sources.map(({ range }) => distanceOf(range, beta))),
  );
  return parts[distances.indexOf(Math.min(...distances))];
}

/** The ends of the gap that `beta` lies in, if it does. */
function gapAround({ parts }: Evidence, beta: number): BetaRange | undefined {
  if (parts.some(({ range }) => distanceOf(range, beta) === 0)) return undefined;
  const ends = parts.flatMap(({ range }) => range);
  const gap = [
    Math.max(...ends.filter((end) => end < beta)),
    Math.min(...ends.filter((end) => end > beta)),
  ] as const;
  return gap.every(Number.isFinite) ? gap : undefined;
}

export const noOverlap = ([from, to]: BetaRange): string =>
  `the actions at beta = ${formatNumber(from)} and ${formatNumber(to)} do not overlap; sample between them, or use multicanonical sampling`;

/** The sampled β nearest to one that lies past all sources, and the action there. */
interface Edge {
  beta: number;
  action: number;
  deviation: number;
  samples: number;
}

function edgeBefore(part: Reweighted, wanted: number): Edge | undefined {
  const beta = clamp(wanted, ...part.sampled);
  if (beta === wanted) return undefined;
  const { action, action_variance: variance } = part.whole.actionMoments(beta);
  return { beta, action, deviation: Math.sqrt(variance), samples: part.at(beta).get('action')!.independent };
}

/** Past its sources, states that are known to exist and were never visited gain weight exponentially. */
function whyUnseen(
  { parts, known }: Evidence,
  part: Reweighted,
  beta: number,
  edge: Edge,
): string | undefined {
  const { action: visited } = part.bins;
  const others = [
    ...known.starts().map((start) => start.action),
    ...parts.flatMap(({ sources }) => sources.map((source) => source.meanAction)),
  ];
  const unseen = others.filter(
    (other) =>
      other < visited[0] - 1e-6 * edge.deviation ||
      other > visited[visited.length - 1] + 1e-6 * edge.deviation,
  );
  const gained = unseen.some(
    (other) => (beta - edge.beta) * (edge.action - other) > Math.log(MAX_UNSEEN_WEIGHT * edge.samples),
  );
  return gained
    ? `too far from beta = ${formatNumber(edge.beta)}: a phase that no chain visited may have taken over`
    : undefined;
}

/**
 * Past the sources, the error of a mean comes from rows twice as far out in the tail as the mean itself. A sample
 * that ends before them gives a wrong value with a small error. This is how many deviations it has to spare.
 */
function spareTail(beta: number, edge: Edge): number {
  const shift = Math.abs(beta - edge.beta) * edge.deviation;
  return shift < LEAST_SHIFT ? Infinity : Math.sqrt(2 * Math.log(edge.samples)) - 2 * shift;
}

interface Share {
  beta: number;
  part: number;
}

/** The part that each sampled β has in a moment of the action, largest first. */
function sharesIn(part: Reweighted, beta: number, power: number): Share[] {
  const contributions = part.contributions(beta, power);
  return part.sources
    .map((source, k) => ({ beta: source.beta, part: contributions[k] }))
    .sort((a, b) => b.part - a.part);
}

function whyDoubtful({ doubts }: Evidence, shares: readonly Share[]): string | undefined {
  const doubtful = shares.filter(({ beta }) => doubts.has(beta));
  if (sumBy(doubtful, ({ part }) => part) <= MAX_DOUBTFUL_PART) return undefined;
  const [{ beta }] = doubtful;
  return `rests on the rows at beta = ${formatNumber(beta)}: ${doubts.get(beta)}`;
}

/** Rows that give most of a number cannot say more when reweighted than they do as they are. */
function whyMainRowsFail({ averages }: Evidence, [main]: readonly Share[], name: string): string | undefined {
  const rows = main?.part > MAIN_PART ? averages.get(main.beta) : undefined;
  return rows?.find((row) => row.observable === name)?.warning ?? undefined;
}

/** The actions between which all but the tails of P(S) lie. */
function bulkOf({ whole, bins }: Reweighted, beta: number): number[] {
  const below = cumsum(whole.distribution(beta));
  return [TAIL, 1 - TAIL].map((part) => bins.action[bisectLeft(below, part)]);
}

const FROZEN = 'frozen: the value never changed, so it has no error estimate; if it should vary, run longer';
const FEW_SAMPLES =
  'too few effective samples, so a phase may have been missed; sample nearer to this beta, or run longer';
const THIN_TAIL = 'its error rests on actions that were hardly sampled; sample nearer to this beta';

export function reweightTo(evidence: Evidence, beta: number): Map<string, Judged> {
  const part = partAt(evidence, beta);
  const estimates = part.at(beta);
  const action = estimates.get('action')!;
  const edge = edgeBefore(part, beta);
  const unsupported =
    action.independent < MIN_EFFECTIVE_SAMPLES ? FEW_SAMPLES : edge && whyUnseen(evidence, part, beta, edge);
  const gap = unsupported && gapAround(evidence, beta);
  // A stuck chain that holds only the tail leaves the means alone, and still bends the higher moments.
  const shares = memoize((power: number) => sharesIn(part, beta, power));
  const ofAll =
    evidence.fault ??
    part.whyBarred?.(beta) ??
    whyNotReached(evidence.crossings, beta, ...bulkOf(part, beta)) ??
    whyDoubtful(evidence, shares(0)) ??
    unsupported ??
    whyImpossible(evidence.known, beta, action);
  const spare = edge ? spareTail(beta, edge) : Infinity;
  const judged = [...estimates].map(([name, estimate]): [string, Judged] => {
    if (gap) return [name, { ...estimate, mean: null, error: null, independent: 0, warning: noOverlap(gap) }];
    const { power = 0, tail = 1 } = MOMENTS.get(name) ?? {};
    const own =
      estimate.error === null
        ? FROZEN
        : (whyUnsure(estimate) ??
          (power > 0 ? whyUnsure(action) : undefined) ??
          whyMomentsAreUnsure(name, estimates) ??
          (spare < tail ? THIN_TAIL : undefined) ??
          whyDoubtful(evidence, shares(power)) ??
          whyMainRowsFail(evidence, shares(power), name));
    const isExact = name === 'specific_heat' && beta === 0;
    return [name, { ...estimate, warning: ofAll ?? (isExact ? undefined : own) ?? null }];
  });
  return new Map(judged);
}

/** Where the rows claim to know the mean action at β = 0, they must agree with its closed form. */
export function whyFaulty(evidence: Evidence): string | undefined {
  if (evidence.known.fault ?? evidence.known.freeAction === undefined) return evidence.known.fault;
  const action = partAt(evidence, 0).at(0).get('action')!;
  const claimed =
    action.independent >= MIN_EFFECTIVE_SAMPLES &&
    evidence.parts.some(({ sampled }) => distanceOf(sampled, 0) === 0);
  return claimed && !whyNotReached(evidence.crossings, 0, action.mean!)
    ? whyImpossible(evidence.known, 0, action)
    : undefined;
}
