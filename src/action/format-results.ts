// The action computer's results as text.
import { formatEstimate, formatNumber, textTable } from '../support/text-table.js';
import type { ActionMean, ActionResults } from './results.js';

const SHOWN_ABUNDANCES = 12;
const SHOWN_PARAMETERS = [
  'file',
  'format',
  'kind',
  'spacetime',
  'aspect',
  'etaMin',
  'etaMax',
  'scaleFactor',
  'p',
];

/** As in "kind sprinkling, spacetime minkowski-box, aspect 1". */
export function describeParameters(parameters: Record<string, unknown>): string {
  const shown = (value: unknown) =>
    typeof value === 'string' || typeof value === 'number' ? value : 'table';
  return SHOWN_PARAMETERS.filter((key) => parameters[key] !== undefined)
    .map((key) => `${key} ${shown(parameters[key])}`)
    .join(', ');
}

export function formatActionResults(results: ActionResults): string {
  const { means, samples, dim, convention, seed } = results;
  const columns: [string, (mean: ActionMean) => string, boolean][] = [
    [samples[0].expected_n === undefined ? 'n' : 'mean n', (mean) => formatNumber(mean.n, 10), true],
    ['epsilon', (mean) => formatNumber(mean.epsilon, 7), true],
    ['samples', (mean) => String(mean.samples), means[0].samples > 1],
    ['action', (mean) => formatEstimate(mean.action, mean.error), true],
    ['deviation', (mean) => formatNumber(mean.deviation), means[0].samples > 1],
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
  return lines.join('\n');
}
