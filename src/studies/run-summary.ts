// The means of a run's observables, from its files.
import { Series } from '../analysis/statistics/series.js';
import { summarize, type Summary } from '../analysis/statistics/summarize.js';
import { samplingColumns } from '../mcmc/columns.js';
import { PLAIN_METHOD } from '../mcmc/method-list.js';
import type { RunManifest } from '../storage/manifest.js';
import { openStudy } from '../storage/open-study.js';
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
}

export function summarizeRun(session: SessionResult, { parameters, columns }: RunManifest): RunResult {
  const study = openStudy(session.out);
  const numbers = columns.filter(({ type }) => !type.endsWith('[]')).map(({ name }) => name);
  const names = numbers.filter((name) => !samplingColumns(PLAIN_METHOD).includes(name));
  const series = names.map(() => study.chains.map(() => new Series()));
  let rows = 0;
  study.chains.forEach((chain, k) => {
    let warmupRows = Math.floor(parameters.warmup / parameters.thin);
    for (const batch of chain.batches()) {
      const first = Math.min(warmupRows, batch.numRows);
      warmupRows -= first;
      rows += batch.numRows - first;
      names.forEach((name, column) => {
        const values = batch.getChild(name)?.toArray() as ArrayLike<number>;
        for (let row = first; row < batch.numRows; row++) series[column][k].push(values[row]);
      });
    }
  });

  const observables = Object.fromEntries(names.map((name, column) => [name, summarize(series[column])]));
  // A chain that accepts every move is the opposite of frozen.
  if (observables.acceptance.mean === 1) delete observables.acceptance.warning;
  const { seed, convention } = parameters;
  return {
    kind: 'run',
    ...session,
    complete: study.complete,
    seed,
    convention,
    parameters,
    rows,
    observables,
  };
}
