// The whole analysis of one system.
import { METHODS } from '../mcmc/method-list.js';
import { onlyBeta, type StoredChain } from '../storage/study.js';
import { ascendingSet, evenlySpaced, finiteOrNull } from '../support/lists.js';
import { plainAverages, type Averages } from './chains/averages.js';
import { crossingsOf, tooFewTrips, whyNotReached, whyStuck } from './chains/crossings.js';
import { knownOf } from './chains/known.js';
import { MIN_ROUND_TRIPS, countRoundTrips } from './chains/round-trips.js';
import type { BetaRange } from './chains/sources.js';
import type { Probing } from './chains/start-check.js';
import { surveyChain, type Survey } from './chains/survey.js';
import type { System } from './chains/systems.js';
import { moveInStep } from './chains/twins.js';
import { reweightDrags } from './drags/dragged.js';
import { densityOfStates } from './reweighting/density-of-states.js';
import { doubtsAbout } from './reweighting/doubts.js';
import { reweightingsOf } from './reweighting/reweighting.js';
import { reweightTo, whyFaulty, type Evidence } from './reweighting/trust.js';
import type { AverageRow, ChainRow, ReweightedRow, StartCheck, SystemKey, Tables } from './tables/results.js';
import { spinTransitions } from './transition/spin-transition.js';
import { findCandidate, judgeTransition, type Candidate } from './transition/transition.js';

const DEFAULT_BETA_COUNT = 11;
const NO_PAIR = 'no pair of drags is finished yet';

export interface SystemOptions {
  beta?: number[];
  cut?: number;
  signal?: AbortSignal;
  probing?: Probing;
}

/** The tables, and what a report needs to draw more. */
export interface SystemAnalysis {
  key: SystemKey;
  tables: Omit<Tables, 'scaling'>;
  startChecks: StartCheck[];
  surveys: Survey[];
  /** Absent while every chain is warming up. */
  sampled?: { evidence: Evidence; range: BetaRange; candidate?: Candidate };
}

function chainRow(key: SystemKey, survey: Survey, doubt?: string, ladderTrips = 0): ChainRow {
  const { file, start, thin } = survey.chain;
  const drifts = survey.thermalized
    ? undefined
    : 'not thermalized: the action still drifts in the second half; run longer';
  const warning = doubt ?? (survey.rows === 0 ? 'no rows after the warm-up and the cut' : drifts) ?? null;
  return {
    ...key,
    file,
    start,
    beta: onlyBeta(survey.chain),
    thin,
    rows: survey.rows,
    cut_sweeps: survey.cut * thin,
    thermalized: warning === null,
    tau: finiteOrNull(survey.tau),
    ladder_trips: METHODS[key.method].exchanges ? ladderTrips : null,
    exchange_acceptance: finiteOrNull(survey.exchangeAcceptance),
    warning,
  };
}

function reweightedRows(key: SystemKey, evidence: Evidence, beta: number): ReweightedRow[] {
  return [...reweightTo(evidence, beta)].map(([observable, { mean, error, independent, warning }]) => {
    return {
      ...key,
      beta,
      observable,
      mean,
      error,
      effective_samples: independent,
      extrapolated: warning !== null,
      warning,
    };
  });
}

/** With the doubts that only the other β, or the round trips, can raise. */
function checkedAgainstAll({ beta, rows }: Averages, evidence: Evidence): AverageRow[] {
  const warning =
    evidence.fault ??
    whyNotReached(evidence.crossings, beta, rows.find((row) => row.observable === 'action')!.mean!) ??
    evidence.doubts.get(beta);
  return rows.map((row) => ({ ...row, warning: row.warning ?? warning ?? null }));
}

/** The chains that only repeat another, each with the reason. */
async function repeatsAmong({ twins }: System, signal?: AbortSignal): Promise<Map<StoredChain, string>> {
  const repeats = new Map<StoredChain, string>();
  for (const group of twins) {
    for (const [k, chain] of group.entries()) {
      for (const earlier of group.slice(0, k).filter((other) => !repeats.has(other))) {
        if (await moveInStep(earlier, chain, signal))
          repeats.set(
            chain,
            `left out of the averages: it has the seed of ${earlier.file}, and moves in step with it`,
          );
      }
    }
  }
  return repeats;
}

export async function analyzeSystem(system: System, options: SystemOptions): Promise<SystemAnalysis> {
  const { key, chains, requestedBetas } = system;
  const { signal, probing = { until: signal } } = options;
  const surveys: Survey[] = [];
  for (const chain of chains) surveys.push(await surveyChain(chain, options.cut, signal));
  const repeats = await repeatsAmong(system, signal);
  const used = surveys.filter((survey) => survey.rows > 0 && !repeats.has(survey.chain));
  const dragged = chains[0].protocol && (await reweightDrags(used, signal));
  if (used.length === 0 || (chains[0].protocol && !dragged)) {
    const empty = {
      transitions: [],
      spin_transitions: [],
      averages: [],
      reweighted: [],
      hysteresis: [],
      density_of_states: [],
    };
    return {
      key,
      surveys,
      startChecks: ['unchecked'],
      tables: {
        ...empty,
        chains: surveys.map((survey) => chainRow(key, survey, survey.rows > 0 ? NO_PAIR : undefined)),
      },
    };
  }

  const known = knownOf(chains[0], probing);
  const points = await plainAverages(key, used, known, probing, signal);
  const parts = dragged ? [dragged] : await reweightingsOf(used, signal);
  const crossings = await crossingsOf(used, known, probing);
  const candidate = findCandidate(parts, crossings, options.beta);
  const counters = [...crossings, candidate ?? []].flat().map(({ counter }) => counter);
  const ladderTrips = await countRoundTrips(dragged ? [] : used, counters, signal);
  const ofDrags = candidate && dragged?.crossingAt(candidate.peak.beta);
  if (candidate && ofDrags) candidate.counter.trips = ofDrags.pairs;
  const doubts = doubtsAbout(points, parts, ladderTrips);
  const averages = new Map(points.map(({ beta, rows }) => [beta, rows]));
  const evidence: Evidence = { parts, known, crossings, doubts, averages };
  evidence.fault = whyStuck(crossings, used) ?? whyFaulty(evidence);

  const uncrossed = crossings.find(({ counter }) => counter.trips < MIN_ROUND_TRIPS)?.counter;
  const rowOf = (survey: Survey) => {
    const ofRungs = points.find(
      ({ beta, doubt }) => doubt && survey.rungs.some((rung) => rung.beta === beta),
    )?.doubt;
    const doubt =
      survey.rows > 0
        ? (evidence.fault ??
          (uncrossed && `not converged: ${tooFewTrips(uncrossed)}`) ??
          ofRungs ??
          dragged?.doubtOf(survey))
        : undefined;
    const row = chainRow(key, survey, doubt, ladderTrips.get(survey)?.trips);
    return { ...row, warning: row.warning ?? repeats.get(survey.chain) ?? null };
  };
  const ends = [...parts.map((part) => part.range), candidate?.range ?? []].flat();
  const range: BetaRange = [Math.min(...ends), Math.max(...ends)];
  const asked = ascendingSet([...requestedBetas, ...(options.beta ?? [])]);
  const betas = asked.length === 0 && candidate ? evenlySpaced(range, DEFAULT_BETA_COUNT) : asked;
  const hysteresis = points.flatMap((point) => point.hysteresis);
  const checks = points.map((point) => point.startCheck);
  const passed = ofDrags ? !ofDrags.fault : crossings.length > 0 && !uncrossed;
  const crossed = passed ? 'agrees' : ofDrags?.disagrees ? 'disagrees' : 'unchecked';
  const transition = candidate && {
    ...judgeTransition(key, chains[0], evidence, candidate, hysteresis),
    hysteresis: ofDrags?.hysteresis ?? null,
    overlap: ofDrags?.overlap ?? null,
    directions_agree: ofDrags ? !ofDrags.disagrees : null,
  };
  return {
    key,
    surveys,
    startChecks: METHODS[key.method].crosses
      ? [crossed, ...checks.filter((check) => check === 'disagrees')]
      : checks,
    sampled: { evidence, range, candidate },
    tables: {
      transitions: transition ? [transition] : [],
      spin_transitions: spinTransitions(key, evidence, transition),
      averages: points.flatMap((point) => checkedAgainstAll(point, evidence)),
      reweighted: betas.flatMap((beta) => reweightedRows(key, evidence, beta)),
      hysteresis,
      chains: surveys.map((survey) =>
        dragged?.uses(survey) === false ? { ...rowOf(survey), rows: 0 } : rowOf(survey),
      ),
      density_of_states: densityOfStates(key, evidence, candidate?.peak.beta ?? range[0]),
    },
  };
}
