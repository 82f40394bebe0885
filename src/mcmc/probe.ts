// A probe is a short canonical chain beside a study, on a random stream of its own, so that it changes no row.
import type { WorkOptions } from '../native/work.js';
import type { ChainSpec } from './chain-spec.js';
import { columnsOf, samplingColumns } from './columns.js';
import { sampleStream } from './engine.js';
import { PLAIN_METHOD } from './method-list.js';
import { Simulation } from './simulation.js';
import type { UserCode } from './user-code.js';

/** The means of the observables over the second half of a probe's first `sweeps`. */
export interface ProbeWindow {
  sweeps: number;
  means: Record<string, number>;
}

export interface ProbeSettings extends Pick<UserCode, 'action'>, Pick<WorkOptions, 'kernel' | 'signal'> {}

export const FIRST_WINDOW = 8;

/** Runs with the model and the moves of `spec`, for windows of doubling length, until one is `enough`. */
export async function probe(
  spec: ChainSpec,
  { beta, start }: { beta: number; start: string },
  enough: (window: ProbeWindow) => boolean,
  { signal, ...code }: ProbeSettings,
): Promise<ProbeWindow[]> {
  const model = { ...spec.model, start, warmup: 0, sweeps: Infinity, thin: 1, record: [], observables: [] };
  const columns = columnsOf(model, PLAIN_METHOD);
  const names = columns
    .map(({ name }) => name)
    .filter((name) => ![...samplingColumns(PLAIN_METHOD), 'acceptance'].includes(name));
  const own = { model, columns, method: PLAIN_METHOD, betas: [beta], stream: `probe/${beta}`, index: 0 };
  const simulation = new Simulation({ ...own, moves: spec.moves }, code);
  const windows: ProbeWindow[] = [];
  const stop = new AbortController();
  const sums = names.map(() => 0);
  try {
    await sampleStream(simulation, { signal: AbortSignal.any([stop.signal, signal ?? stop.signal]) }).forEach(
      (row) => {
        const sweeps = FIRST_WINDOW * 2 ** windows.length;
        if (2 * row.sweep > sweeps) names.forEach((name, k) => (sums[k] += row[name] as number));
        if (row.sweep < sweeps) return;
        const means = names
          .map((name, k) => [name, (2 * sums[k]) / sweeps] as const)
          .filter(([, mean]) => Number.isFinite(mean));
        windows.push({ sweeps, means: Object.fromEntries(means) });
        sums.fill(0);
        if (enough(windows.at(-1)!)) stop.abort();
      },
    );
  } finally {
    simulation.close();
  }
  return windows;
}
