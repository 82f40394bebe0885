// `mcmc measure` on a run or scan: measures the states that its chains logged, into a file beside each.
import { join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { range, sumBy } from 'es-toolkit/math';
import type { Analysis } from '../../analysis/tables/results.js';
import { observablesOf } from '../../mcmc/ensemble-list.js';
import { createEnsemble } from '../../mcmc/model.js';
import { taskOf, taskOptions } from '../../native/work.js';
import type { Value } from '../../observables/observable.js';
import { checkObservables } from '../../observables/registry.js';
import { modelsOf, plannedChains, readManifest, type Manifest } from '../../storage/manifest.js';
import { measuredPathOf } from '../../storage/measured-file.js';
import { openStudy } from '../../storage/open-study.js';
import { meansOfRun, type RunMeans } from '../../studies/run-summary.js';
import { threadsThatFit } from '../../studies/workers/job-pool.js';
import { JobThread } from '../../studies/workers/job-thread.js';
import { InputError } from '../../support/errors.js';
import type { Given } from '../../support/options.js';
import { shellWord } from '../../support/shell-word.js';
import { parseOptions, parseValue, pathSchema } from '../../support/validation.js';
import { namesIn } from '../measurement.js';
import { namesOption } from '../options.js';
import { stages } from '../stages.js';
import { measureChain, type ChainToMeasure, type Lane } from './measure-chain.js';
import { measureRows, type RowsJob } from './measure-rows.js';

export const measureStudyOptions = { observables: namesOption, ...taskOptions };
export type MeasureStudyOptions = Given<typeof measureStudyOptions>;

/** The means are those of `run` for a run, and the analysis for a scan. */
export type MeasuredStudy = (({ kind: 'run' } & RunMeans) | ({ kind: 'scan' } & Analysis)) & {
  out: string;
  /** The observables that were asked for and are not logged, and the files that hold them. */
  measured: string[];
  files: string[];
  /** By this call. */
  rows_measured: number;
};

const isLogged = (manifest: Manifest, name: string) =>
  plannedChains(manifest)[0]?.spec.columns.some((column) => column.name === name);

function namesToMeasure(manifest: Manifest, asked: string[] | undefined): string[] {
  const [model] = modelsOf(manifest);
  const names = checkObservables(
    namesIn(createEnsemble(model).geometry, asked),
    observablesOf(model.ensemble),
  );
  const taken = asked?.find((name) => model.observables.includes(name));
  if (taken)
    throw new InputError(
      `this study has a column ${taken} of your own, so the package's cannot stand beside it`,
    );
  return names.filter((name) => !isLogged(manifest, name));
}

async function measureChains(
  chains: ChainToMeasure[],
  names: string[],
  work: ReturnType<typeof taskOf>['work'],
): Promise<number> {
  const costOf = ({ spec: { model }, sweeps }: ChainToMeasure) =>
    (sweeps / model.thin + 1) * (model.n + 100) ** 2;
  const next = stages(work, sumBy(chains, costOf));
  const count = Math.min(
    work.threads,
    threadsThatFit(Math.max(...chains.map(({ spec }) => spec.model.n ** 2))),
  );
  const threads = range(count > 1 ? count : 0).map(
    () => new JobThread<RowsJob, Value[][]>(new URL('measure-worker.js', import.meta.url)),
  );
  const here: Lane = (job) => setImmediate(job).then(measureRows);
  const lanes =
    threads.length > 0
      ? threads.map(
          (thread): Lane =>
            (job) =>
              thread.run(job),
        )
      : [here];
  try {
    let rows = 0;
    for (const chain of chains) rows += await measureChain(chain, names, lanes, next(costOf(chain)));
    return rows;
  } finally {
    await Promise.all(threads.map((thread) => thread.close()));
  }
}

/** It works while the study runs. If it is aborted, the rows that are done are kept, and the next call goes on from there. */
export async function measureStudy(dir: string, options: MeasureStudyOptions = {}): Promise<MeasuredStudy> {
  const checked = parseOptions(measureStudyOptions, options);
  const { work } = taskOf(checked);
  const manifest = readManifest(parseValue(pathSchema, dir, 'the folder'));
  const names = namesToMeasure(manifest, checked.observables);
  const chains = openStudy(dir).chains.map(({ file, origin }) => ({ path: join(dir, file), ...origin! }));
  if (chains.length === 0) throw new InputError(`no chain of ${dir} has begun yet`);
  const logsStates = isLogged(manifest, 'state');
  if (names.length > 0 && !logsStates) {
    throw new InputError(
      `${dir} did not log its states; run it again with its seed and --observables or --record state, ` +
        `or measure its last state alone: mcmc measure ${shellWord(chains[0].path)}`,
    );
  }
  const rows = logsStates ? await measureChains(chains, names, work) : 0;
  const files = names.length > 0 ? chains.map(({ path }) => measuredPathOf(path)) : [];
  const done = { out: dir, measured: names, files, rows_measured: rows };
  const { signal, kernel } = work;
  if (manifest.kind === 'run')
    return { kind: 'run', ...done, ...(await meansOfRun(dir, manifest, { until: signal, kernel })) };
  const { analyze } = await import('../../analysis/analyze.js');
  return { kind: 'scan', ...(await analyze(dir, { signal })), ...done };
}
