// The means of a run's observables, from its files.
import { knownOf } from '../analysis/chains/known.js';
import {
  longListWarnings,
  noteLengths,
  sharedObservables,
  type Averaged,
} from '../analysis/chains/list-columns.js';
import { measuredWarnings } from '../analysis/chains/measured.js';
import { summarizePoint } from '../analysis/chains/point-summary.js';
import { Rows } from '../analysis/chains/rows.js';
import type { Probing } from '../analysis/chains/start-check.js';
import { Series } from '../analysis/statistics/series.js';
import type { Summary } from '../analysis/statistics/summarize.js';
import type { StartCheck } from '../analysis/tables/results.js';
import { samplingColumns } from '../mcmc/columns.js';
import { PLAIN_METHOD } from '../mcmc/method-list.js';
import type { UserCode } from '../mcmc/user-code.js';
import { entriesOf } from '../observables/entries.js';
import type { Column } from '../observables/observable.js';
import type { RunManifest } from '../storage/manifest.js';
import { openStudy } from '../storage/open-study.js';
import { writeProbes } from '../storage/probe-file.js';
import type { StoredChain } from '../storage/study.js';
import type { Controls } from './workers/controls.js';
import type { SessionResult } from './workers/session.js';

export interface RunMeans {
  complete: boolean;
  seed: string;
  convention: string;
  parameters: Record<string, unknown>;
  /** The rows after the warm-up, over all chains. */
  rows: number;
  observables: Record<string, Summary>;
  /** Whether a chain from the opposite start comes to the same means. */
  start_check: StartCheck;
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

const numbersIn = (columns: Column[]) =>
  columns.filter(({ type }) => !type.endsWith('[]')).map(({ name }) => name);

/** The rows after the warm-up. */
function* rowsAfter(warmupRows: number, chain: StoredChain): Generator<Rows> {
  let first = 0;
  for (const batch of chain.batches()) {
    const skipped = Math.max(warmupRows - first, 0);
    if (skipped < batch.numRows) yield new Rows(batch.slice(skipped, batch.numRows), chain, first + skipped);
    first += batch.numRows;
  }
}

/** What a run's files say, whoever wrote them. */
export async function meansOfRun(
  dir: string,
  { parameters, columns }: RunManifest,
  probing: Probing,
): Promise<RunMeans> {
  const { chains, complete, probes } = openStudy(dir);
  const warmupRows = Math.floor(parameters.warmup / parameters.thin);
  const own = columns.filter(({ name }) => !samplingColumns(PLAIN_METHOD).includes(name));
  const averaged = chains.map((chain): Averaged => {
    const all = [...own, ...(chain.measured?.columns ?? [])];
    const lists = new Map<string, number>();
    // Only lists cost a second pass, to find their lengths.
    if (all.some(({ name }) => entriesOf(name)))
      for (const { batch } of rowsAfter(warmupRows, chain)) noteLengths(lists, batch);
    return { observables: numbersIn(all), lists };
  });
  const names = averaged.length > 0 ? sharedObservables(averaged) : numbersIn(own);
  let rows = 0;
  const members = chains.map((chain) => {
    const series = names.map(() => new Series());
    for (const part of rowsAfter(warmupRows, chain)) {
      rows += part.length;
      names.forEach((name, column) => {
        const values = part.column(name);
        for (let row = 0; row < part.length; row++) series[column].push(values[row]);
      });
    }
    return { chain, series };
  });

  const { seed, convention, beta } = parameters;
  const { observables, startCheck } = await summarizePoint(
    { beta, names, members },
    knownOf(chains[0], probing),
    probing,
  );
  writeProbes(dir, probes);
  const warnings = [...measuredWarnings(chains), ...longListWarnings(averaged)];
  return {
    complete,
    seed,
    convention,
    parameters,
    rows,
    observables,
    start_check: startCheck,
    ...(warnings.length > 0 && { warnings }),
  };
}

export async function summarizeRun(
  session: SessionResult,
  manifest: RunManifest,
  probing: Probing,
): Promise<RunResult> {
  return { kind: 'run', ...session, ...(await meansOfRun(session.out, manifest, probing)) };
}
