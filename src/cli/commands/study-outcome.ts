// What `run`, `scan` and `resume` print.
import { TAU_CONVENTION } from '../../analysis/statistics/summarize.js';
import type { Analysis } from '../../analysis/tables/results.js';
import { parametersIn, type ActionParameters } from '../../mcmc/parameters.js';
import type { RunMeans, RunResult } from '../../studies/run-summary.js';
import type { ScanResult } from '../../studies/scan-summary.js';
import type { controlOptions } from '../../studies/workers/controls.js';
import { formatDuration } from '../../support/duration.js';
import { groupBy } from '../../support/lists.js';
import type { Given } from '../../support/options.js';
import { shellWord } from '../../support/shell-word.js';
import { formatEstimate, formatNumber, textTable } from '../../support/text-table.js';
import { STOP_CODES, type Context, type Outcome } from './command.js';

export function controlsFrom(context: Context): Given<typeof controlOptions> {
  return { ...context, onStart: ({ out, seed }) => context.onNote(`writing ${out}, seed ${seed}`) };
}

const START_CHECKS = {
  agrees: 'agrees; hot and cold starts come to the same means',
  disagrees: 'DISAGREES; do not use these means',
  unchecked: 'unchecked; the run is too short, or was stopped',
};

export function runText({
  parameters,
  observables,
  rows,
  convention,
  start_check,
  warnings = [],
}: RunMeans): string[] {
  const { ensemble, n, dim, epsilon, beta, chains, action } = parameters as Record<string, string | number>;
  const which = action ? "the user's action" : `${dim}D action, ε = ${epsilon}, ${convention} convention`;
  const own = parametersIn(parameters as ActionParameters, 'epsilon').map(
    ({ symbol, value }) => `${symbol} = ${value}, `,
  );
  const heading = `${ensemble}, N = ${n}, β = ${beta}, ${own.join('')}${which}`;
  if (rows === 0) return [heading, 'No rows follow the warm-up yet, so there are no means.'];

  const entries = Object.entries(observables);
  const table = entries.map(([name, { mean, error, tau, ess, rhat }]) => [
    ...[name, formatEstimate(mean, error), formatNumber(tau, 3)],
    ...[ess === null ? '-' : ess.toFixed(0), rhat === null ? '-' : rhat.toFixed(3)],
  ]);
  const warned = groupBy(
    entries.filter(([, { warning }]) => warning),
    ([, { warning }]) => warning,
  );
  return [
    heading,
    '',
    textTable([['observable', 'mean ± error', 'tau', 'ess', 'rhat'], ...table]),
    '',
    `${rows} rows after the warm-up, in ${chains} chain${chains === 1 ? '' : 's'}; ${TAU_CONVENTION}`,
    `Start check: ${START_CHECKS[start_check]}`,
    ...warned.map((same) => `Warning (${same.map(([name]) => name).join(', ')}): ${same[0][1].warning}`),
    ...warnings.map((warning) => `Warning: ${warning}`),
  ];
}

async function scanText(result: ScanResult): Promise<string[]> {
  if (!result.sources) return [`For what is there so far: mcmc analyze ${shellWord(result.out)}`];
  const { formatAnalysis } = await import('../../analysis/tables/format-analysis.js');
  return [formatAnalysis(result as Analysis), ''];
}

export async function studyOutcome(
  result: RunResult | ScanResult,
  { onNote: note }: Context,
): Promise<Outcome> {
  const { out, proposals, seconds, stopped, ranks } = result;
  if (stopped) {
    note(
      `${stopped === 'signal' ? 'interrupted' : 'out of time'}; go on with: mcmc resume ${shellWord(out)}`,
    );
  }
  const lines = result.kind === 'run' ? runText(result) : await scanText(result);
  const rate = `${formatNumber(proposals / seconds / 1e6, 3)} million a second`;
  const where = ranks ? ` on ${ranks.length} rank${ranks.length === 1 ? '' : 's'}` : '';
  lines.push(`${proposals} proposals${where} in ${formatDuration(seconds)} (${rate}), written to ${out}`);
  return { json: result, text: lines.join('\n'), exitCode: stopped ? STOP_CODES[stopped] : 0 };
}
