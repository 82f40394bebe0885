// Analyses opened studies, a system at a time, and joins the tables.
import { partition } from 'es-toolkit/array';
import { MAX_AVERAGED_ENTRIES } from '../observables/entries.js';
import { measuredWarnings } from '../storage/measured-file.js';
import type { StoredChain, Study } from '../storage/study.js';
import { InputError } from '../support/errors.js';
import { groupBy, someOf } from '../support/lists.js';
import { analyzeSystem, type SystemAnalysis } from './analyze-system.js';
import { systemsOf } from './chains/systems.js';
import { examine } from './checks/check.js';
import { GENERAL_CHECKS } from './checks/list.js';
import { kineticsOf } from './kinetics/kinetics.js';
import { nextCommand } from './next.js';
import { answersOf } from './questions/answers.js';
import { withoutReplicates, type AttemptOptions } from './questions/attempts.js';
import { fluctuationNames } from './statistics/fluctuations.js';
import { TAU_CONVENTION } from './statistics/pool.js';
import { summaryOf } from './summarize.js';
import { SYSTEM_TABLES, type Analysis, type Finding, type Tables } from './tables/results.js';
import { fitScaling } from './transition/scaling.js';
import { findingsOf } from './verdict.js';

export interface StudyOptions extends AttemptOptions {
  onProgress?: (fraction: number) => void;
  /** Sees each system's intermediate results before they are dropped. */
  onSystem?: (system: SystemAnalysis) => Promise<void>;
}

export const unfinishedAmong = (studies: readonly Study[]): Finding[] =>
  findingsOf(studies.flatMap((study) => examine(GENERAL_CHECKS, 'study', study)));

function refuseUnlogged(names: readonly string[] = [], chain: StoredChain, known: readonly string[]): void {
  const unknown = names.find((name) => !known.includes(name));
  if (unknown === undefined) return;
  throw new InputError(
    `${chain.file} has no observable ${JSON.stringify(unknown)}. It has ${known.join(', ')}; \`mcmc measure\` adds others`,
  );
}

/** `assumptions` are the remarks that concern whole columns or studies. */
export async function analyzeWithAssumptions(
  studies: readonly Study[],
  options: StudyOptions,
): Promise<{ analysis: Analysis; assumptions: string[] }> {
  const all = systemsOf(studies);
  const [driven, resting] = partition(all, ({ chains }) => chains[0].drive !== undefined);
  const systems = await withoutReplicates(resting, options);
  if (systems.length === 0 && options.beta)
    throw new InputError(
      'a quench or a ramp is not in equilibrium, so it cannot be reweighted to other beta',
    );
  const kinetics = await kineticsOf(options.plain ? driven : all, options);
  if (driven.length > 0) refuseUnlogged(options.observables, driven[0].chains[0], kinetics.observables);
  const done: Pick<SystemAnalysis, 'tables' | 'findings' | 'remarks' | 'startCheck' | 'readings'>[] = [];
  const assumed = new Set(measuredWarnings(all.flatMap((system) => system.chains)));
  for (const system of systems) {
    const analysed = await analyzeSystem(system, options, (part) =>
      options.onProgress?.((done.length + part) / systems.length),
    );
    await options.onSystem?.(analysed);
    options.signal?.throwIfAborted();
    const { tables, findings, remarks, startCheck, readings, surveys } = analysed;
    done.push({ tables, findings, remarks, startCheck, readings });
    const filled = surveys.find(({ rows }) => rows > 0);
    if (filled)
      refuseUnlogged(options.observables, filled.chain, [
        ...filled.observables,
        ...filled.lists.keys(),
        ...fluctuationNames(filled.chain.ensemble),
      ]);
    for (const [list, length] of surveys.flatMap(({ lists }) => [...lists]))
      if (length > MAX_AVERAGED_ENTRIES)
        assumed.add(
          `only the first ${MAX_AVERAGED_ENTRIES} entries of ${list} are averaged; the files hold all`,
        );
  }
  const { ensemble, dim, spacetime = null, origin } = all[0].chains[0];
  // A function is not stored, so it can be neither compared nor probed with.
  if (systems.length > 0 && origin?.spec.model.action === 'function' && !options.probing?.action) {
    assumed.add(
      'the starts are unchecked, as that needs the action function; resume(dir, { action }) checks them',
    );
    if (studies.length > 1)
      assumed.add('these studies have action functions, which are taken to be the same one');
  }

  const joined = SYSTEM_TABLES.map((name) => [name, done.flatMap<object>(({ tables }) => tables[name])]);
  const tables = Object.fromEntries(joined) as Omit<Tables, 'scaling'>;
  const { averages, chains } = tables;
  const ofStudies = unfinishedAmong(studies);
  const findings = [...ofStudies, ...done.flatMap((own) => own.findings)];
  const ofSystems = systems.map((system, k) => ({ ...done[k], system }));
  const ofChains = groupBy(chains, ({ warning }) => warning).flatMap((same) =>
    same[0].warning ? `${someOf(same.map(({ file }) => file))}: ${same[0].warning}` : [],
  );
  const observables = Object.fromEntries(averages.map((row) => [row.observable, summaryOf(row)]));
  const checks = done.length > 0 ? done.map(({ startCheck }) => startCheck) : ['unchecked'];
  const analysis: Analysis = {
    sources: studies.map(({ dir, kind, seed, complete }) => ({ dir, kind, seed, complete })),
    ...{ ensemble, spacetime, dim, convention: all[0].key.convention, tau_convention: TAU_CONVENTION },
    ...(averages.length > 0 && Object.keys(observables).length === averages.length && { observables }),
    start_check: (['disagrees', 'unchecked'] as const).find((check) => checks.includes(check)) ?? 'agrees',
    warnings: [...ofStudies.map(({ message }) => message), ...ofChains, ...assumed],
    findings,
    remarks: [...new Set([...done, kinetics].flatMap(({ remarks }) => remarks)), ...assumed],
    next: nextCommand(studies, ofSystems, options.beta),
    ...answersOf(
      studies,
      systems,
      done.map(({ readings }) => readings),
    ),
    ...(options.observables && { chosen_observables: options.observables }),
    ...tables,
    ...kinetics.tables,
    scaling: fitScaling(tables.transitions, { ensemble, dim }),
  };
  return { analysis, assumptions: [...assumed] };
}

export async function analyzeStudies(
  studies: readonly Study[],
  options: StudyOptions = {},
): Promise<Analysis> {
  return (await analyzeWithAssumptions(studies, options)).analysis;
}
