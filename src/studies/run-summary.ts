// What a run's files say, as the analysis finds it.
import { sumBy } from 'es-toolkit/math';
import { pick, pickBy } from 'es-toolkit/object';
import { analyzeWithAssumptions } from '../analysis/analyze-studies.js';
import type { Probing } from '../analysis/chains/starts.js';
import { summarize } from '../analysis/summarize.js';
import {
  KINETIC_TABLES,
  type Analysis,
  type KineticTables,
  type Summary,
} from '../analysis/tables/results.js';
import { samplingColumns } from '../mcmc/columns.js';
import { PLAIN_METHOD } from '../mcmc/method-list.js';
import type { UserCode } from '../mcmc/user-code.js';
import { columnOf } from '../observables/entries.js';
import type { RunManifest } from '../storage/manifest.js';
import { openStudy } from '../storage/open-study.js';
import { writeProbes } from '../storage/probe-file.js';
import type { StoredChain } from '../storage/study.js';
import type { Controls } from './workers/controls.js';
import type { SessionResult } from './workers/session.js';

/** A quench or a ramp has the kinetic tables, and no means. */
export interface RunMeans
  extends Pick<Analysis, 'start_check' | 'findings' | 'next' | 'remarks'>, Partial<KineticTables> {
  complete: boolean;
  seed: string;
  convention: string;
  parameters: Record<string, unknown>;
  /** The rows after the warm-up, over all chains, and those of them that the means leave out as a transient. */
  rows: number;
  rows_cut: number;
  /** The means of the columns. */
  observables: Record<string, Summary>;
  /** Var(S), and what else follows from moments. */
  fluctuations: Record<string, Summary>;
  /** On columns that have no means. */
  warnings?: string[];
}

export interface RunResult extends SessionResult, RunMeans {
  kind: 'run';
}

/** Probes end with the session, at a signal or when time is up. */
export function probingOf({ kernel, signal, deadline }: Controls, { action }: UserCode): Probing {
  const left = Math.ceil(Math.max(deadline - performance.now(), 0));
  return {
    kernel,
    action,
    until: AbortSignal.any([signal ?? [], left < 2 ** 31 ? AbortSignal.timeout(left) : []].flat()),
  };
}

/** A plan must follow from the rows alone, so the time limit does not cut its probes short. */
export const probingForPlans = (controls: Controls, code: UserCode): Probing =>
  probingOf({ ...controls, deadline: Infinity }, code);

/** Whoever wrote the files. */
export async function meansOfRun(
  dir: string,
  { parameters, columns }: RunManifest,
  probing: Probing,
): Promise<RunMeans> {
  const study = openStudy(dir);
  const { analysis, assumptions } = await analyzeWithAssumptions([study], { probing, plain: true });
  writeProbes(dir, study.probes);
  const { chains, start_check, findings, next, remarks } = analysis;
  const withoutRows = columns
    .filter(({ name, type }) => !samplingColumns(PLAIN_METHOD).includes(name) && !type.endsWith('[]'))
    .map(({ name }) => [name, summarize([])] as const);
  const isDriven = study.chains.some(({ drive }) => drive);
  const { observables: all = Object.fromEntries(isDriven ? [] : withoutRows) } = analysis;
  const logged = [...columns, ...study.chains.flatMap(({ measured }) => measured?.columns ?? [])];
  const isLogged = (_: unknown, key: string) => logged.some(({ name }) => name === columnOf(key));
  const { seed, convention, thin, warmup } = parameters;
  const loggedRows = ({ origin }: StoredChain) =>
    Math.max(Math.floor(origin!.sweeps / thin) - Math.floor(warmup / thin), 0);
  const cut = sumBy(chains, (chain) => chain.cut_sweeps / thin);
  return {
    ...{ complete: study.complete, seed, convention, parameters },
    ...{
      rows: isDriven ? sumBy(study.chains, loggedRows) : sumBy(chains, ({ rows }) => rows) + cut,
      rows_cut: cut,
    },
    observables: pickBy(all, isLogged) as RunMeans['observables'],
    fluctuations: pickBy(all, (summary, key) => !isLogged(summary, key)) as RunMeans['observables'],
    ...{ start_check, findings, next, remarks },
    ...(isDriven && pick(analysis, KINETIC_TABLES)),
    ...(assumptions.length > 0 && { warnings: assumptions }),
  };
}

export async function summarizeRun(
  session: SessionResult,
  manifest: RunManifest,
  probing: Probing,
): Promise<RunResult> {
  return { kind: 'run', ...session, ...(await meansOfRun(session.out, manifest, probing)) };
}
