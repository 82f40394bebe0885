// The means of all observables at one β, with the doubts that concern them all. `run` and `analyze` share it.
import { pickBy } from 'es-toolkit/object';
import { METHODS } from '../../mcmc/method-list.js';
import { isEntry } from '../../observables/entries.js';
import type { StoredChain } from '../../storage/study.js';
import { MIN_EFFECTIVE_SAMPLES } from '../statistics/jackknife.js';
import type { Series } from '../statistics/series.js';
import { MAX_RHAT, summarize, type Summary } from '../statistics/summarize.js';
import type { StartCheck } from '../tables/results.js';
import { whyImpossible, type Known } from './known.js';
import {
  compareStarts,
  mayBeTrapped,
  probeStarts,
  temperatureOf,
  type Probing,
  type Verdict,
} from './start-check.js';

export interface PointRows {
  beta: number;
  names: readonly string[];
  /** A series for each name. */
  members: { chain: StoredChain; series: Series[] }[];
  /** Exchanges make a rung look fast, yet it follows the slow drift of its whole ladder. */
  ladderTau?: number;
}

export interface PointSummary {
  observables: Record<string, Summary>;
  startCheck: StartCheck;
  /** Why these rows are not those of equilibrium. Each observable's warning opens with it. */
  doubt?: string;
  /** The mean action from each kind of start, if there are both. */
  byStart?: Record<'hot' | 'cold', Summary>;
}

/** It is no property of a state. */
const ACCEPTANCE = 'acceptance';
/** Among the many entries of a list some are always rare, so they share the doubts of the others and raise none. */
const raisesDoubts = (name: string) => name !== ACCEPTANCE && !isEntry(name);
const ofTheState = (summaries: Record<string, Summary>) =>
  pickBy(summaries, (_, name) => raisesDoubts(name)) as Record<string, Summary>;
/** Shorter chains have warnings of their own, and a probe would cost as much as they did. */
const MIN_ROWS_TO_CHECK = 50;
/** With fewer, a chain may not yet have met the slow excursions that would lengthen its τ. */
const MIN_PLAIN_SAMPLES = { free: 100, trapped: 500 };

const adviceAt = (beta: number) =>
  `if longer chains from --start hot,cold stay apart, run mcmc scan with the same options and --beta 0,${beta}`;

/** A slow mode that shows clearly in one observable adds to the errors of the others. */
function summariesOf({ names, members, ladderTau = 0 }: PointRows): Record<string, Summary> {
  const withTau = (slowestTau: number) =>
    names.map((_, k) =>
      summarize(
        members.map(({ series }) => series[k]),
        { slowestTau },
      ),
    );
  const first = withTau(ladderTau);
  const slowest = Math.max(...first.map(({ tau }, k) => (raisesDoubts(names[k]) ? (tau ?? 0) : 0)));
  const summaries = slowest > Math.max(ladderTau, 2) ? withTau(slowest) : first;
  return Object.fromEntries(names.map((name, k) => [name, summaries[k]]));
}

/** One observable that has not mixed casts doubt on all. */
function whyUnmixed(ofState: Record<string, Summary>, chains: number, least: number): string | undefined {
  const slow = (test: (summary: Summary) => boolean) =>
    Object.keys(ofState).find((name) => ofState[name].error !== null && test(ofState[name]));
  const apart = chains > 1 ? slow(({ rhat }) => (rhat ?? Infinity) > MAX_RHAT) : undefined;
  if (apart)
    return `the chains disagree in ${apart}; run longer, or use tempering or multicanonical sampling`;
  const short = slow(({ ess }) => ess! < least);
  return short && `too short: ${short} has under ${least} independent samples; run longer`;
}

export async function summarizePoint(
  point: PointRows,
  known: Known,
  probing: Probing,
): Promise<PointSummary> {
  const { beta, members } = point;
  const observables = summariesOf(point);
  // A chain that accepts every move is the opposite of frozen.
  if (observables[ACCEPTANCE]?.mean === 1) delete observables[ACCEPTANCE].warning;
  const ofState = ofTheState(observables);
  const begun = members.filter(({ series }) => series[0].count > 0);
  const chains = begun.map(({ chain }) => chain);

  let [verdict, byStart]: [Verdict, PointSummary['byStart']?] = [{ startCheck: 'unchecked' }];
  const crosses = chains.some(({ method }) => METHODS[method].crosses);
  // A ladder's rung nearest to β = 0 must mix as a plain chain would. The others are judged by visits from it.
  const standsAlone = chains.some(
    ({ betas }) => !crosses || betas.every((other) => Math.abs(other) >= Math.abs(beta)),
  );
  if (standsAlone) {
    const groups = ['hot', 'cold'].map((temperature) =>
      begun.filter(({ chain }) => temperatureOf(chain) === temperature),
    );
    if (groups.every((group) => group.length > 0)) {
      const [hot, cold] = groups.map((group) => ofTheState(summariesOf({ ...point, members: group })));
      [verdict, byStart] = [compareStarts(hot, cold), { hot: hot.action, cold: cold.action }];
    }
    const isLong = begun[0].series[0].count * chains[0].thin >= MIN_ROWS_TO_CHECK;
    if (isLong && (!byStart || verdict.startCheck === 'agrees')) {
      const probed = await probeStarts(chains, beta, observables, known, probing);
      if (!byStart || probed.difference) verdict = probed;
    }
  }

  const impossible = whyImpossible(known, beta, observables.action);
  const apart = verdict.difference && `not thermalized, the chains disagree: ${verdict.difference}`;
  const grave = known.fault ?? impossible ?? (apart && `${apart}; ${adviceAt(beta)}`);
  const least = MIN_PLAIN_SAMPLES[mayBeTrapped(observables[ACCEPTANCE]) ? 'trapped' : 'free'];
  const doubt = grave ?? whyUnmixed(ofState, begun.length, standsAlone ? least : MIN_EFFECTIVE_SAMPLES);
  for (const summary of doubt ? Object.values(observables) : []) {
    // A summary without an error keeps the reason for that.
    const own = grave && summary.error !== null ? undefined : summary.warning;
    summary.warning = [grave, own].filter(Boolean).join('; ') || doubt;
  }
  return {
    observables,
    startCheck: impossible ? 'disagrees' : verdict.startCheck,
    doubt,
    byStart: crosses ? undefined : byStart,
  };
}
