// Brings the measured file of one chain up to date. Rows that it has are not measured again.
import type { Float64, Vector } from 'apache-arrow';
import { lockBeside } from '../../io/lock.js';
import type { ChainSpec } from '../../mcmc/chain-spec.js';
import { observablesOf } from '../../mcmc/ensemble-list.js';
import type { Value } from '../../observables/observable.js';
import { MeasuredColumn } from '../../storage/measured-column.js';
import { measuredPathOf, readMeasured, writeMeasured } from '../../storage/measured-file.js';
import { batchesThrough } from '../../storage/open-study.js';
import { InputError } from '../../support/errors.js';
import type { RowsJob } from './measure-rows.js';

/** Each takes one job at a time. */
export type Lane = (job: RowsJob) => Promise<Value[][]>;

export interface ChainToMeasure {
  path: string;
  spec: ChainSpec;
  /** Its finished sweeps. */
  sweeps: number;
}

/** Jobs are short, so that a signal is soon heard, and long beside the trip to a thread. */
const rowsInJob = (n: number) => Math.min(Math.ceil(2 ** 22 / n ** 2), 256);
/** The most work that a kill can cost. */
const SAVE_MILLISECONDS = 60_000;

function sweepColumn({ path, spec, sweeps }: ChainToMeasure): MeasuredColumn {
  const column = new MeasuredColumn('sweep', 'int64');
  for (const batch of batchesThrough(path, spec, sweeps))
    for (const sweep of batch.getChild('sweep')!.toArray() as BigInt64Array) column.push(Number(sweep));
  return column;
}

/** The rows from `first` on, in jobs. */
function* rowsFrom(first: number, { path, spec, sweeps }: ChainToMeasure): Generator<RowsJob['rows']> {
  const most = rowsInJob(spec.model.n);
  const rows: RowsJob['rows'] = [];
  let passed = 0;
  for (const batch of batchesThrough(path, spec, sweeps)) {
    const [states, actions] = [batch.getChild('state')!, batch.getChild('action')!];
    for (let row = Math.max(first - passed, 0); row < batch.numRows; row++) {
      // A copy, as a view would take its whole batch along to the thread.
      rows.push({
        state: (states.get(row) as Vector<Float64>).toArray().slice(),
        action: actions.get(row) as number,
      });
      if (rows.length === most) yield rows.splice(0);
    }
    passed += batch.numRows;
  }
  if (rows.length > 0) yield rows;
}

async function fill(
  chain: ChainToMeasure,
  columns: MeasuredColumn[],
  lanes: Lane[],
  afterJob: (rows: number) => void,
): Promise<void> {
  const { model, moves } = chain.spec;
  let next = Math.min(...columns.map(({ rows }) => rows));
  const running: Promise<() => void>[] = [];
  let sent = 0;
  try {
    for (const rows of rowsFrom(next, chain)) {
      if (running.length === lanes.length) (await running.shift()!)();
      const [first, end] = [next, (next += rows.length)];
      const wanted = columns.filter((column) => column.rows < end);
      const done = lanes[sent++ % lanes.length]({
        model,
        moves,
        rows,
        names: wanted.map(({ name }) => name),
      });
      // Results are kept in the order of their rows, whichever lane ends first.
      const keep = done.then((values) => () => {
        wanted.forEach((column, k) =>
          values[k].slice(column.rows - first).forEach((value) => column.push(value)),
        );
        afterJob(end);
      });
      keep.catch(() => {});
      running.push(keep);
    }
    while (running.length > 0) (await running.shift()!)();
  } finally {
    await Promise.allSettled(running);
  }
}

/** Also finishes the columns that the file already has. If it is stopped, it saves what is done. Gives the rows measured. */
export async function measureChain(
  chain: ChainToMeasure,
  names: readonly string[],
  lanes: Lane[],
  { signal, onProgress }: { signal?: AbortSignal; onProgress?: (fraction: number) => void },
): Promise<number> {
  const { spec } = chain;
  const path = measuredPathOf(chain.path);
  const unlock = lockBeside(path);
  if (!unlock) throw new InputError(`another process is writing ${path}`);
  try {
    const definitions = observablesOf(spec.model.ensemble);
    const columns = readMeasured(path, spec);
    for (const name of names.filter((name) => !columns.some((column) => column.name === name)))
      columns.push(new MeasuredColumn(name, definitions[name].type));
    const open = columns.filter(
      ({ name, sweeps }) => sweeps < chain.sweeps && Object.hasOwn(definitions, name),
    );
    if (open.length === 0) return 0;

    const sweeps = sweepColumn(chain);
    const before = Math.min(...open.map(({ rows }) => rows));
    let due = performance.now() + SAVE_MILLISECONDS;
    const save = () => {
      for (const column of columns) column.sweeps = column.rows >= sweeps.rows ? chain.sweeps : 0;
      writeMeasured(path, spec, sweeps, columns);
      due = performance.now() + SAVE_MILLISECONDS;
    };
    try {
      await fill(chain, open, lanes, (rows) => {
        onProgress?.((rows - before) / (sweeps.rows - before));
        signal?.throwIfAborted();
        if (performance.now() >= due) save();
      });
    } finally {
      save();
    }
    return Math.max(sweeps.rows - before, 0);
  } finally {
    unlock();
  }
}
