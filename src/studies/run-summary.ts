// The means of a run's observables, from its files.
import { knownOf } from '../analysis/chains/known.js';
import { summarizePoint } from '../analysis/chains/point-summary.js';
import type { Probing } from '../analysis/chains/start-check.js';
import { Series } from '../analysis/statistics/series.js';
import type { Summary } from '../analysis/statistics/summarize.js';
import type { StartCheck } from '../analysis/tables/results.js';
import { samplingColumns } from '../mcmc/columns.js';
import { PLAIN_METHOD } from '../mcmc/method-list.js';
import type { UserCode } from '../mcmc/user-code.js';
import type { RunManifest } from '../storage/manifest.js';
import { openStudy } from '../storage/open-study.js';
import { writeProbes } from '../storage/probe-file.js';
import type { Controls } from './workers/controls.js';
import type { SessionResult } from './workers/session.js';

export interface RunResult extends SessionResult {
  kind: 'run';
  complete: boolean;
  seed: string;
  convention: string;
  parameters: Record<string, unknown>;
  /** The rows after the warm-up, over all chains. */
  rows: number;
  observables: Record<string, Summary>;
  /** Whether a chain from the opposite start comes to the same means. */
  start_check: StartCheck;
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

export async function summarizeRun(
  session: SessionResult,
  { parameters, columns }: RunManifest,
  probing: Probing,
): Promise<RunResult> {
  const { chains, complete, probes } = openStudy(session.out);
  const numbers = columns.filter(({ type }) => !type.endsWith('[]')).map(({ name }) => name);
  const names = numbers.filter((name) => !samplingColumns(PLAIN_METHOD).includes(name));
  let rows = 0;
  const members = chains.map((chain) => {
    const series = names.map(() => new Series());
    let warmupRows = Math.floor(parameters.warmup / parameters.thin);
    for (const batch of chain.batches()) {
      const first = Math.min(warmupRows, batch.numRows);
      warmupRows -= first;
      rows += batch.numRows - first;
      names.forEach((name, column) => {
        const values = batch.getChild(name)?.toArray() as ArrayLike<number>;
        for (let row = first; row < batch.numRows; row++) series[column].push(values[row]);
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
  writeProbes(session.out, probes);
  return {
    kind: 'run',
    ...session,
    complete,
    seed,
    convention,
    parameters,
    rows,
    observables,
    start_check: startCheck,
  };
}
