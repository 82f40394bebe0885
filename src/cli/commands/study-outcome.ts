// What `run`, `scan`, `estimate` and `resume` print.
import { TAU_CONVENTION } from '../../analysis/statistics/pool.js';
import {
  formatAnalysis,
  nextLines,
  startCheckLine,
  tableLines,
  warningLines,
} from '../../analysis/tables/format-analysis.js';
import { kineticTables } from '../../analysis/tables/kinetic-tables.js';
import type { Analysis, KineticTables } from '../../analysis/tables/results.js';
import { parametersIn, type ActionParameters } from '../../mcmc/parameters.js';
import type { RunMeans, RunResult } from '../../studies/run-summary.js';
import type { StudyResult } from '../../studies/sample-study.js';
import type { controlOptions } from '../../studies/workers/controls.js';
import { formatDuration } from '../../support/duration.js';
import type { Given } from '../../support/options.js';
import { shellWord } from '../../support/shell-word.js';
import { formatEstimate, formatNumber, textTable } from '../../support/text-table.js';
import { STOP_CODES, type Context, type Outcome } from './command.js';

export function controlsFrom(context: Context): Given<typeof controlOptions> {
  return { ...context, onStart: ({ out, seed }) => context.onNote(`writing ${out}, seed ${seed}`) };
}

export function runText(means: RunMeans): string[] {
  const { parameters, observables, fluctuations, rows, rows_cut: cut, convention } = means;
  const { ensemble, n, dim, epsilon, beta, chains, action } = parameters as Record<string, string | number>;
  const which = action ? "the user's action" : `${dim}D action, ε = ${epsilon}, ${convention} convention`;
  const own = parametersIn(parameters as ActionParameters, 'epsilon').map(
    ({ symbol, value }) => `${symbol} = ${value}, `,
  );
  const betas = (parameters.ramp as number[] | undefined)?.join(' → ') ?? beta;
  const heading = `${ensemble}, N = ${n}, β = ${betas}, ${own.join('')}${which}`;
  if (rows === 0)
    return [heading, 'No rows follow the warm-up yet, so there are no means.', ...nextLines(means)];

  if (means.relaxation) {
    const tables = kineticTables(means as KineticTables).flatMap((table) => ['', ...tableLines(table)]);
    return [heading, ...tables, '', ...warningLines(means), ...nextLines(means)];
  }

  const table = Object.entries({ ...observables, ...fluctuations }).map(
    ([name, { mean, error, tau, ess, rhat }]) => [
      ...[name, formatEstimate(mean, error), formatNumber(tau, 3)],
      ...[ess === null ? '-' : ess.toFixed(0), rhat === null ? '-' : rhat.toFixed(3)],
    ],
  );
  const transient = cut > 0 ? `, of which ${cut} are cut as a transient` : '';
  return [
    heading,
    '',
    textTable([['observable', 'mean ± error', 'tau', 'ess', 'rhat'], ...table]),
    '',
    `${rows} rows after the warm-up, in ${chains} chain${chains === 1 ? '' : 's'}${transient}; ${TAU_CONVENTION}`,
    startCheckLine(means),
    ...warningLines(means),
    ...nextLines(means),
  ];
}

const scanText = (result: Exclude<StudyResult, RunResult>): string[] =>
  result.sources
    ? [formatAnalysis(result as Analysis), '']
    : result.kind === 'scan'
      ? [`For what is there so far: mcmc analyze ${shellWord(result.out)}`]
      : ['There is no answer yet.', ...nextLines(result)];

export function studyOutcome(result: StudyResult, { onNote: note }: Context): Outcome {
  const { out, proposals, seconds, stopped, ranks } = result;
  if (stopped) {
    note(
      `${stopped === 'signal' ? 'interrupted' : 'out of time'}; go on with: mcmc resume ${shellWord(out)}`,
    );
  }
  const lines = result.kind === 'run' ? runText(result) : scanText(result);
  const rate = `${formatNumber(proposals / seconds / 1e6, 3)} million a second`;
  const where = ranks ? ` on ${ranks.length} rank${ranks.length === 1 ? '' : 's'}` : '';
  lines.push(`${proposals} proposals${where} in ${formatDuration(seconds)} (${rate}), written to ${out}`);
  return { json: result, text: lines.join('\n'), exitCode: stopped ? STOP_CODES[stopped] : 0 };
}
