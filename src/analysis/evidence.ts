// Reads a system's rows, and gathers all that its numbers and its checks rest on.
import { onlyBeta } from '../storage/study.js';
import { knownOf } from './chains/known.js';
import { pointsOf } from './chains/points.js';
import { countRoundTrips, crossingsBetween } from './chains/round-trips.js';
import type { Probing } from './chains/starts.js';
import { surveyChain, type Survey } from './chains/survey.js';
import type { System } from './chains/systems.js';
import { repeatsAmong } from './chains/twins.js';
import type { Evidence } from './checks/check.js';
import type { Estimator } from './estimators/estimator.js';
import { candidateOf, type Candidate } from './transition/transition.js';

export interface SystemOptions {
  beta?: number[];
  observables?: string[];
  cut?: number;
  level?: number;
  signal?: AbortSignal;
  probing?: Probing;
  /** Leaves out the density of states, and how chains at a fixed β relax. */
  plain?: boolean;
  /** What an earlier step has gathered, by `rowsOf`. */
  gathered?: Map<string, Gathered>;
}

export interface Gathered {
  surveys: Survey[];
  repeats: Set<Survey>;
  candidate?: Candidate;
  evidence: Evidence;
}

export const rowsOf = ({ chains }: Pick<System, 'chains'>): string =>
  chains.map(({ file, origin }) => `${file} ${origin?.sweeps}`).join();

/** `advance` is called up to twice for each chain. */
export async function gather(
  { chains, duty }: System,
  estimator: Estimator,
  options: SystemOptions,
  advance = () => {},
): Promise<Gathered> {
  const replicates = duty?.replicates ?? [];
  const earlier = options.gathered?.get(rowsOf({ chains }));
  if (earlier) return { ...earlier, evidence: { ...earlier.evidence, replicates } };
  const { signal, probing = { until: signal } } = options;
  const { standsAlone = () => true } = estimator;
  const known = knownOf(chains[0], probing);
  const surveys: Survey[] = [];
  for (const chain of chains) {
    surveys.push(await surveyChain(chain, options.cut, signal));
    advance();
  }
  const filled = surveys.filter(({ rows }) => rows > 0);
  const repeats = await repeatsAmong(filled, signal);
  const distinct = filled.filter((survey) => !repeats.has(survey));
  // A chain that follows one at another β adds nothing to the pool, but may be all that its own β has.
  const betas = new Set(distinct.map(({ chain }) => onlyBeta(chain)));
  const averaged = filled.filter((survey) => !repeats.has(survey) || !betas.has(onlyBeta(survey.chain)));
  const points = await pointsOf(averaged, { known, probing, standsAlone, signal, advance });
  const isPlain = options.plain ?? (duty && !options.beta && onlyBeta(chains[0]) !== null);
  const parts = distinct.length === 0 || isPlain ? [] : await estimator.reweight(distinct, signal);
  const used = parts[0]?.of.surveys ?? (points.length > 0 ? distinct : []);
  const crossings = crossingsBetween((await estimator.landmarks?.(used, known, probing)) ?? []);
  const candidate = duty?.betas ? undefined : candidateOf(parts, crossings, options.beta);
  const counters = [...crossings, candidate].flatMap((own) => own?.counter ?? []);
  await countRoundTrips(used, counters, signal);
  const evidence = { known, used, points, parts, crossings, replicates };
  return { surveys, repeats, candidate, evidence };
}
