// Analyses opened studies, a system at a time, and joins the tables.
import type { Study } from '../storage/study.js';
import { analyzeSystem, type SystemAnalysis, type SystemOptions } from './analyze-system.js';
import type { Analysis, AverageRow, ChainRow } from './tables/results.js';
import { fitScaling } from './transition/scaling.js';
import { TAU_CONVENTION } from './statistics/summarize.js';
import { systemsOf } from './chains/systems.js';

const MAX_FILES_NAMED = 4;

export interface StudyOptions extends SystemOptions {
  onProgress?: (fraction: number) => void;
  /** Sees each system's intermediate results before they are dropped. */
  onSystem?: (system: SystemAnalysis) => Promise<void>;
}

function chainWarnings(chains: readonly ChainRow[]): string[] {
  const about = (rows: ChainRow[], problem: string) => {
    const files = rows.slice(0, MAX_FILES_NAMED).map((row) => row.file);
    const more = rows.length > files.length ? ` and ${rows.length - files.length} more` : '';
    return rows.length > 0 ? [`${files.join(', ')}${more}: ${problem}`] : [];
  };
  const empty = chains.filter((row) => row.rows === 0);
  const drifting = chains.filter((row) => row.rows > 0 && !row.thermalized);
  return [
    ...about(empty, 'no rows after the warm-up and the cut'),
    ...about(drifting, 'not thermalized: the action still drifts in the second half; run longer'),
  ];
}

function runSummary(averages: readonly AverageRow[]): Pick<Analysis, 'observables'> {
  const names = new Set(averages.map((row) => row.observable));
  if (names.size === 0 || names.size < averages.length) return {};
  const entries = averages.map(
    ({ observable, mean, error, tau, ess, rhat, warning }) =>
      [observable, { mean, error, tau, ess, rhat, ...(warning !== null && { warning }) }] as const,
  );
  return { observables: Object.fromEntries(entries) };
}

export async function analyzeStudies(
  studies: readonly Study[],
  options: StudyOptions = {},
): Promise<Analysis> {
  const systems = systemsOf(studies);
  const parts: SystemAnalysis['tables'][] = [];
  for (const system of systems) {
    options.onProgress?.(parts.length / systems.length);
    const analysed = await analyzeSystem(system, options);
    await options.onSystem?.(analysed);
    parts.push(analysed.tables);
  }
  const { ensemble, dim, spacetime = null } = systems[0].chains[0];
  const { convention } = systems[0].key;
  const transitions = parts.flatMap((part) => part.transitions);
  const averages = parts.flatMap((part) => part.averages);
  const chains = parts.flatMap((part) => part.chains);
  const unfinished = studies.filter((study) => !study.complete);
  return {
    sources: studies.map(({ dir, kind, seed, complete }) => ({ dir, kind, seed, complete })),
    ensemble,
    spacetime,
    dim,
    convention,
    tau_convention: TAU_CONVENTION,
    ...runSummary(averages),
    warnings: [
      ...unfinished.map(({ dir }) => `${dir} is not finished; these are the rows stored so far`),
      ...chainWarnings(chains),
    ],
    transitions,
    scaling: fitScaling(transitions, ensemble),
    averages,
    reweighted: parts.flatMap((part) => part.reweighted),
    hysteresis: parts.flatMap((part) => part.hysteresis),
    chains,
    density_of_states: parts.flatMap((part) => part.density_of_states),
  };
}
