// `mcmc action`'s results as text.
import { sumBy } from 'es-toolkit/math';
import { formatBytes } from '../../support/memory.js';
import { formatEstimate, formatNumber, textTable } from '../../support/text-table.js';
import type { ActionMean, ActionResults, MpiReport } from './results.js';

const SHOWN_ABUNDANCES = 12;
const SHOWN_PARAMETERS = [
  'file',
  'format',
  'kind',
  'spacetime',
  'aspect',
  'shape',
  'conformalFactor',
  'depth',
  'mass',
  'duration',
  'rMin',
  'rMax',
  'etaMin',
  'etaMax',
  'scaleFactor',
  'p',
];

const EXPECTED = [
  'Compare the action with "expected": its exact mean at this n and epsilon, or "-" where that is out of reach.',
  'It comes near the continuum value only when epsilon times n is large.',
];

/** As in "kind sprinkling, spacetime minkowski-box, aspect 1". */
export function describeParameters(parameters: Record<string, unknown>): string {
  const shown = (value: unknown) =>
    typeof value === 'string' || typeof value === 'number' ? value : 'table';
  return SHOWN_PARAMETERS.filter((key) => parameters[key] !== undefined)
    .map((key) => `${key} ${shown(parameters[key])}`)
    .join(', ');
}

function describeRanks({ regimes, ranks }: MpiReport): string {
  const most = (key: 'seconds' | 'matrix_bytes') => Math.max(...ranks.map((rank) => rank[key]));
  const sum = (key: 'seconds' | 'sent_bytes' | 'threads') => sumBy(ranks, (rank) => rank[key]);
  const imbalance = (most('seconds') * ranks.length) / sum('seconds') - 1 || 0;
  const rows = [
    ['ranks', `${ranks.length}, with ${sum('threads')} thread${sum('threads') === 1 ? '' : 's'} in all`],
    ['regime', regimes.join(', ') || '-'],
    ['imbalance', `${(100 * imbalance).toFixed(1)}%`],
  ];
  if (most('matrix_bytes') > 0) {
    rows.push(
      ['matrix on a rank', formatBytes(most('matrix_bytes'))],
      ['exchanged', formatBytes(sum('sent_bytes'))],
    );
  }
  return textTable(rows);
}

export function formatActionResults(results: ActionResults): string {
  const { means, samples, dim, convention, seed } = results;
  const columns: [string, (mean: ActionMean) => string, boolean][] = [
    [samples[0].expected_n === undefined ? 'n' : 'mean n', (mean) => formatNumber(mean.n, 10), true],
    ['epsilon', (mean) => formatNumber(mean.epsilon, 7), true],
    ['samples', (mean) => String(mean.samples), means[0].samples > 1],
    ['action', (mean) => formatEstimate(mean.action, mean.error), true],
    ['deviation', (mean) => formatNumber(mean.deviation), means[0].samples > 1],
    ['expected', (mean) => formatNumber(mean.expected_action), results.continuum !== null],
    ['continuum', (mean) => formatNumber(mean.continuum, 7), results.continuum !== null],
    [
      'local action',
      (mean) => formatEstimate(mean.local_action, mean.local_error),
      !results.epsilons.includes(1),
    ],
  ];
  const shown = columns.filter(([, , wanted]) => wanted);
  const lines = [
    describeParameters(results.parameters) + (seed === null ? '' : `, seed ${seed}`),
    `Benincasa-Dowker action in ${dim} dimensions, convention ${convention}`,
    '',
    textTable([shown.map(([title]) => title), ...means.map((mean) => shown.map(([, cell]) => cell(mean)))]),
  ];
  if (results.continuum !== null) lines.push('', ...EXPECTED);
  if (samples.length === 1) {
    const [{ n, relations, abundances }] = samples;
    const more = abundances.length > SHOWN_ABUNDANCES ? ' ... (--json gives all)' : '';
    lines.push(
      '',
      textTable([
        ['elements', String(n)],
        ['relations', String(relations)],
        ['ordering fraction', formatNumber((2 * relations) / (n * (n - 1)))],
        ['abundances', (abundances.slice(0, SHOWN_ABUNDANCES).join(' ') || '-') + more],
      ]),
    );
  }
  if (results.mpi) lines.push('', describeRanks(results.mpi));
  return lines.join('\n');
}
