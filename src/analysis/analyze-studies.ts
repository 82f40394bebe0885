// Analyses opened studies, a system at a time, and joins the tables.
import type { Study } from '../storage/study.js';
import { groupBy } from '../support/lists.js';
import { analyzeSystem, type SystemAnalysis, type SystemOptions } from './analyze-system.js';
import { longListWarnings } from './chains/list-columns.js';
import { measuredWarnings } from './chains/measured.js';
import { systemsOf } from './chains/systems.js';
import { TAU_CONVENTION } from './statistics/summarize.js';
import type { Analysis, AverageRow, ChainRow, StartCheck } from './tables/results.js';
import { fitScaling } from './transition/scaling.js';

const MAX_FILES_NAMED = 4;

export interface StudyOptions extends SystemOptions {
  onProgress?: (fraction: number) => void;
  /** Sees each system's intermediate results before they are dropped. */
  onSystem?: (system: SystemAnalysis) => Promise<void>;
}

function someOf(files: readonly string[]): string {
  const more = files.length > MAX_FILES_NAMED ? ` and ${files.length - MAX_FILES_NAMED} more` : '';
  return files.slice(0, MAX_FILES_NAMED).join(', ') + more;
}

function chainWarnings(chains: readonly ChainRow[]): string[] {
  return groupBy(
    chains.filter((row) => row.warning),
    (row) => row.warning,
  ).map((rows) => `${someOf(rows.map((row) => row.file))}: ${rows[0].warning}`);
}

function unfinishedWarning({ dir, missing = [] }: Study): string {
  const absent = missing.length > 0 ? `, without ${someOf(missing)} (missing or not begun)` : '';
  return `${dir} is not finished; these are the rows stored so far${absent}`;
}

/** A function is not stored, so it can be neither compared nor probed with. */
function functionWarnings(studies: readonly Study[], startCheck: StartCheck): string[] {
  if (studies[0].chains.at(0)?.origin?.spec.model.action !== 'function') return [];
  return [
    ...(studies.length > 1
      ? ['these studies have action functions, which are taken to be the same one']
      : []),
    ...(startCheck === 'unchecked'
      ? ['the starts are unchecked, as that needs the action function; resume(dir, { action }) checks them']
      : []),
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
  const checks = new Set<StartCheck>();
  const longLists: string[] = [];
  for (const system of systems) {
    options.onProgress?.(parts.length / systems.length);
    const analysed = await analyzeSystem(system, options);
    await options.onSystem?.(analysed);
    options.signal?.throwIfAborted();
    parts.push(analysed.tables);
    longLists.push(...longListWarnings(analysed.surveys));
    for (const check of analysed.startChecks) checks.add(check);
  }
  const { ensemble, dim, spacetime = null } = systems[0].chains[0];
  const { convention } = systems[0].key;
  const transitions = parts.flatMap((part) => part.transitions);
  const averages = parts.flatMap((part) => part.averages);
  const chains = parts.flatMap((part) => part.chains);
  const startCheck = (['disagrees', 'unchecked'] as const).find((check) => checks.has(check)) ?? 'agrees';
  const unfinished = studies.filter((study) => !study.complete);
  return {
    sources: studies.map(({ dir, kind, seed, complete }) => ({ dir, kind, seed, complete })),
    ensemble,
    spacetime,
    dim,
    convention,
    tau_convention: TAU_CONVENTION,
    ...runSummary(averages),
    start_check: startCheck,
    warnings: [
      ...unfinished.map(unfinishedWarning),
      ...chainWarnings(chains),
      ...functionWarnings(studies, startCheck),
      ...measuredWarnings(systems.flatMap((system) => system.chains)),
      ...new Set(longLists),
    ],
    transitions,
    spin_transitions: parts.flatMap((part) => part.spin_transitions),
    scaling: fitScaling(transitions, { ensemble, dim }),
    averages,
    reweighted: parts.flatMap((part) => part.reweighted),
    hysteresis: parts.flatMap((part) => part.hysteresis),
    chains,
    density_of_states: parts.flatMap((part) => part.density_of_states),
  };
}
