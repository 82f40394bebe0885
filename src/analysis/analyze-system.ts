// The whole analysis of one system.
import { METHODS } from '../mcmc/method-list.js';
import { onlyBeta } from '../storage/study.js';
import { ascendingSet, evenlySpaced, finiteOrNull, sumOf } from '../support/lists.js';
import { countRoundTrips } from './chains/round-trips.js';
import { surveyChain, type Survey } from './chains/survey.js';
import type { System } from './chains/systems.js';
import { densityOfStates } from './reweighting/density-of-states.js';
import { familiesOf, measure } from './reweighting/measure.js';
import { Reweighting } from './reweighting/reweighting.js';
import { blockCount } from './statistics/jackknife.js';
import type { ChainRow, ReweightedRow, SystemKey, Tables } from './tables/results.js';
import { Peak, type Range } from './transition/peak.js';
import { phasesAt, type Phases } from './transition/phases.js';
import { judgeTransition } from './transition/transition.js';

const DEFAULT_BETA_COUNT = 11;
/** For a system that flips between two phases, a round trip lasts two τ. */
const TAUS_PER_ROUND_TRIP = 2;

export interface SystemOptions {
  beta?: number[];
  cut?: number;
  signal?: AbortSignal;
}

/** The tables, and what a report needs to draw more. */
export interface SystemAnalysis {
  key: SystemKey;
  tables: Omit<Tables, 'scaling'>;
  surveys: Survey[];
  /** Absent while every chain is warming up. */
  sampled?: { reweighting: Reweighting; range: Range; phases?: Phases };
}

/** Looks past the sampled β only where the user asks for β there, and the maximum is not inside. */
function findPeak(reweighting: Reweighting, sampled: number[], asked: readonly number[] = []) {
  const over = (betas: number[]): { range: Range; peak?: Peak } => {
    const range: Range = [Math.min(...betas), Math.max(...betas)];
    return { range, peak: range[0] < range[1] ? new Peak(reweighting, 'action_variance', range) : undefined };
  };
  const inside = over(sampled);
  return inside.peak?.atEdge && asked.length > 0 ? over([...sampled, ...asked]) : inside;
}

function chainRow(key: SystemKey, survey: Survey, ladderTrips?: number): ChainRow {
  const { file, start, thin } = survey.chain;
  return {
    ...key,
    file,
    start,
    beta: onlyBeta(survey.chain),
    thin,
    rows: survey.rows,
    cut_sweeps: survey.cut * thin,
    thermalized: survey.thermalized,
    tau: finiteOrNull(survey.tau),
    ladder_trips: METHODS[key.method].exchanges ? (ladderTrips ?? 0) : null,
    exchange_acceptance: finiteOrNull(survey.exchangeAcceptance),
  };
}

function reweightedRows(key: SystemKey, reweighting: Reweighting, beta: number): ReweightedRow[] {
  const { estimates, effectiveSamples, extrapolated } = reweighting.at(beta);
  const support = { effective_samples: effectiveSamples, extrapolated };
  return [...estimates].map(([observable, estimate]) => ({
    ...key,
    beta,
    observable,
    ...estimate,
    ...support,
  }));
}

/** The length of the shortest family of chains, in units of τ. */
function independentStretches(surveys: Survey[]): number {
  const length = (family: Survey[]) => sumOf(family.map(({ rows, tau }) => rows / (tau || 1)));
  return Math.min(...familiesOf(surveys).map(length));
}

export async function analyzeSystem(system: System, options: SystemOptions): Promise<SystemAnalysis> {
  const { key, chains, requestedBetas } = system;
  const { signal } = options;
  const surveys: Survey[] = [];
  for (const chain of chains) surveys.push(await surveyChain(chain, options.cut, signal));
  const used = surveys.filter((survey) => survey.rows > 0);
  if (used.length === 0) {
    const empty = { transitions: [], averages: [], reweighted: [], hysteresis: [], density_of_states: [] };
    return { key, surveys, tables: { ...empty, chains: surveys.map((survey) => chainRow(key, survey)) } };
  }

  const { histogram, averages, hysteresis } = await measure(key, used, signal);
  const reweighting = new Reweighting(histogram);
  const sampledBetas = used.flatMap(({ chain, rungs }) =>
    chain.logWeight ? chain.betas : rungs.map((rung) => rung.beta),
  );
  const { range, peak } = findPeak(reweighting, sampledBetas, options.beta);
  const phases = peak && phasesAt(reweighting, peak.beta);

  const trips = new Map<Survey, { phases: number; ladder: number }>();
  if (phases) for (const survey of used) trips.set(survey, await countRoundTrips(survey, phases, signal));
  const roundTrips = sumOf([...trips.values()].map((count) => count.phases));
  // Chains that are stuck in one phase have a short τ, so the round trips also bound the blocks.
  reweighting.resample(
    blockCount(Math.min(independentStretches(used), phases ? TAUS_PER_ROUND_TRIP * roundTrips : Infinity)),
  );

  const asked = ascendingSet([...requestedBetas, ...(options.beta ?? [])]);
  const betas = asked.length === 0 && peak ? evenlySpaced(range, DEFAULT_BETA_COUNT) : asked;
  const { ensemble } = chains[0];
  return {
    key,
    surveys,
    sampled: { reweighting, range, phases },
    tables: {
      transitions:
        peak && phases
          ? [judgeTransition({ key, ensemble, range, peak, phases, roundTrips, hysteresis })]
          : [],
      averages,
      reweighted: betas.flatMap((beta) => reweightedRows(key, reweighting, beta)),
      hysteresis,
      chains: surveys.map((survey) => chainRow(key, survey, trips.get(survey)?.ladder)),
      density_of_states: densityOfStates(key, reweighting, peak?.beta ?? range[0]),
    },
  };
}
