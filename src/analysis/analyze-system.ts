// The tables of one system: its numbers, each with its verdict.
import { METHODS } from '../mcmc/method-list.js';
import { columnOf } from '../observables/entries.js';
import { onlyBeta } from '../storage/study.js';
import { ascendingSet, evenlySpaced, finiteOrNull, endsOf } from '../support/lists.js';
import type { BetaRange } from './chains/sources.js';
import { SIGNIFICANCE, errorsApart } from './chains/starts.js';
import type { System } from './chains/systems.js';
import { examine, type Breach } from './checks/check.js';
import { checksOf, estimatorOf } from './estimators/list.js';
import { gather, type Gathered, type SystemOptions } from './evidence.js';
import { Inquiry, type Examined } from './inquiry.js';
import { maximaOf } from './maxima.js';
import { readingsOf, type Reading } from './questions/readings.js';
import { averageOf } from './summarize.js';
import type { Analysis, ChainRow, Tables } from './tables/results.js';
import { doubtsAmong, findingsOf, flagsOf, isVoid, remarksOf, startCheckOf } from './verdict.js';

const DEFAULT_BETA_COUNT = 11;
const NO_MAXIMA = { transitions: [], spin_transitions: [], breaches: [] };

/** The tables, and what a report needs to draw more. */
export interface SystemAnalysis
  extends Pick<Analysis, 'findings' | 'remarks'>, Pick<Gathered, 'surveys' | 'candidate'> {
  key: System['key'];
  tables: Omit<Tables, 'scaling'>;
  startCheck: Analysis['start_check'];
  readings: Reading[];
  inquiry: Inquiry;
  range: BetaRange;
}

export async function analyzeSystem(
  system: System,
  options: SystemOptions,
  onProgress: (part: number) => void,
): Promise<SystemAnalysis> {
  const { key, requestedBetas, duty } = system;
  const [{ crosses }, estimator] = [METHODS[key.method], estimatorOf(key.method)];
  const checks = checksOf([estimator]);
  const asked = ascendingSet([...requestedBetas, ...(options.beta ?? [])]);
  let steps = 0;
  const advance = () => onProgress(Math.min(steps++ / (2 * system.chains.length + asked.length), 1));
  const { surveys, repeats, candidate, evidence } = await gather(system, estimator, options, advance);
  const { used, points, parts, crossings } = evidence;
  const inquiry = new Inquiry(evidence, checks);
  const readings = duty ? readingsOf(duty, inquiry, candidate) : [];
  const doubts = readings.flatMap((reading) => reading.doubts);
  const [listed, seen] = [new Set(doubts), doubts.filter(({ check }) => check.againstStarts)];
  /** The flags of a row. Its findings go on the study's list, unless the study has a question that leaves it out. */
  const flag = (breaches: Breach[], beta: number | null) => {
    const isAsked = !duty || (beta !== null && (options.observables ?? options.beta?.includes(beta)));
    for (const breach of breaches) if (isAsked || !breach.remedy) listed.add(breach);
    return flagsOf(breaches, beta);
  };
  const chosen = ({ numbers }: Examined) =>
    numbers.filter(({ observable }) => options.observables?.includes(columnOf(observable)) ?? true);

  const chains: ChainRow[] = [];
  for (const survey of surveys) {
    const { chain, cut, tau } = survey;
    const [{ file, start, thin, betas }, beta, isRepeat] = [chain, onlyBeta(chain), repeats.has(survey)];
    const breaches = [
      ...examine(checks, 'chain', { rows: used.length > 0 ? survey.rows : 0, isRepeat }, { file }),
      ...(crosses && used.includes(survey) ? inquiry.ofWay(parts[0], betas[0] + betas.at(-1)!) : []),
      ...points.flatMap((point) => (point.chains.includes(chain) ? inquiry.averagesAt(point).common : [])),
    ];
    seen.push(...breaches);
    const rows = used.includes(survey) || isRepeat ? survey.rows : 0;
    const thermalized = doubtsAmong(breaches).length === 0;
    const own = {
      ladder_trips: null,
      exchange_acceptance: null,
      ...(await estimator.describe?.(survey, options.signal)),
    };
    const numbers = { rows, cut_sweeps: cut * thin, thermalized, tau: finiteOrNull(tau), ...own };
    chains.push({ ...key, file, start, beta, thin, ...numbers, ...flag(breaches, beta) });
  }
  const compared = crosses
    ? crossings.length > 0 || !estimator.landmarks
    : points.every((point) => point.differences);
  const startCheck = startCheckOf(seen, compared);

  const range = endsOf([...parts.flatMap(({ of }) => of.range), ...(candidate?.peak.range ?? [])]);
  const betas = asked.length === 0 && candidate ? evenlySpaced(range, DEFAULT_BETA_COUNT) : asked;
  const { breaches: ofMaxima, ...maxima } = duty?.betas ? NO_MAXIMA : maximaOf(key, inquiry, candidate);
  flag(ofMaxima, null);
  const averages = points.flatMap((point) =>
    chosen(inquiry.averagesAt(point)).map(({ observable, breaches, ...quantity }) => {
      return { ...key, beta: point.beta, observable, ...averageOf(quantity), ...flag(breaches, point.beta) };
    }),
  );
  const reweighted = (parts.length > 0 ? betas : []).flatMap((beta) => {
    advance();
    return chosen(inquiry.reweightedTo(beta)).map(({ observable, breaches, ...quantity }) => {
      const { mean, error, samples } = isVoid(breaches) ? { mean: null, error: null, samples: 0 } : quantity;
      const numbers = { mean, error, effective_samples: samples, extrapolated: breaches.length > 0 };
      return { ...key, beta, observable, ...numbers, ...flag(breaches, beta) };
    });
  });
  const hysteresis = points.flatMap(({ beta, byStart: [hot, cold] = [] }) => {
    if (crosses || !hot) return [];
    const means = { hot: hot.mean!, hot_error: hot.error, cold: cold.mean!, cold_error: cold.error };
    return { ...key, beta, ...means, differs: errorsApart(hot, cold) > SIGNIFICANCE };
  });
  // Its tails always have bins that are visited too seldom, so their findings stay off the list.
  const density = parts.flatMap((part) => {
    const breachesIn = inquiry.ofBins(part);
    return part.densityOfStates(candidate?.peak.beta ?? range[0]).map((bin) => {
      const breaches = breachesIn(bin.action, bin.log_g, bin.error);
      return { ...key, ...bin, ...(isVoid(breaches) && { log_g: null, error: null }), ...flagsOf(breaches) };
    });
  });
  density.sort((a, b) => a.action - b.action);
  const tables = { ...maxima, averages, reweighted, hysteresis, chains, density_of_states: density };
  const [findings, remarks] = [findingsOf([...listed], key), remarksOf([...listed])];
  return { key, tables, findings, remarks, startCheck, readings, surveys, inquiry, range, candidate };
}
