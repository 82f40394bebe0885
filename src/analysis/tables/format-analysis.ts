// An analysis as text. The verdict comes last, where a terminal leaves it in view.
import { dirname } from 'node:path';
import { systemText } from '../../mcmc/parameters.js';
import { endsOf, groupBy, someOf } from '../../support/lists.js';
import { commandLine } from '../../support/shell-word.js';
import { formatNumber, textTable } from '../../support/text-table.js';
import {
  detailTables,
  systemName,
  resultTables,
  withConvention,
  type DisplayTable,
} from './display-tables.js';
import { kineticTables } from './kinetic-tables.js';
import { ensembleName, type Analysis, type Finding, type SystemKey } from './results.js';

const START_CHECKS = {
  agrees: 'agrees; hot and cold starts come to the same means',
  disagrees: 'DISAGREES; do not use the means that have a warning',
  unchecked: 'unchecked; the chains are too short to tell, or were stopped',
};

type Verdict = Pick<Analysis, 'findings' | 'remarks' | 'next' | 'start_check'>;

/** A line for each code in each system, then the remarks. `run`, `analyze` and `report` all print these. */
export function warningLines({ findings, remarks }: Verdict): string[] {
  const systemOf = (finding: Finding) => (finding.method ? systemName(finding as SystemKey) : '');
  const areSeveral = new Set(findings.map(systemOf).filter(Boolean)).size > 1;
  const lines = groupBy(findings, (finding) => finding.code + systemOf(finding)).map((same) => {
    const all = (nameOf: (finding: Finding) => string | null) =>
      someOf([...new Set(same.flatMap((own) => nameOf(own) ?? []))]);
    const betas = all(({ beta }) => (beta === null ? null : formatNumber(beta)));
    const parts = [all((own) => own.observable), betas && `beta ${betas}`, all((own) => own.file)];
    const where = [...parts, areSeveral && systemOf(same[0])].filter(Boolean).join('; ');
    return `Warning${where && ` (${where})`}: ${same[0].message} [${same[0].code}]`;
  });
  return [...lines, ...remarks.map((remark) => `Note: ${remark}`)];
}

/** Whether an estimate has its answer. */
export function answerLines({
  precision,
  precision_reached,
  transitions,
  reweighted,
  sources,
}: Analysis): string[] {
  if (!precision) return [];
  if (precision_reached)
    return [`The precision ${precision} is reached, and an independent replicate agrees.`];
  if (sources.some(({ complete }) => !complete))
    return [`The precision ${precision} is NOT reached yet: these are the best numbers so far.`];
  const without = transitions
    .filter(({ range_edge }) => range_edge !== null)
    .map((row) => {
      const range = endsOf(
        reweighted.flatMap((own) => (systemName(own) === systemName(row) ? own.beta : [])),
      );
      return `No transition in reach at ${systemText(row)}: Var(S) has no maximum between beta = ${range.join(' and ')}.`;
    });
  return [...without, `The precision ${precision} is NOT reached, and no remedy is left.`];
}

export const startCheckLine = ({ start_check }: Verdict): string =>
  `Start check: ${START_CHECKS[start_check]}`;
export const nextLines = ({ next }: Pick<Verdict, 'next'>): string[] =>
  next ? [`Next: ${commandLine(next)}`] : [];

export const tableLines = ({ title, rows, notes }: DisplayTable): string[] => [
  title,
  textTable(rows),
  ...notes,
];

export function formatAnalysis(analysis: Analysis): string {
  const { sources, dim, files = [] } = analysis;
  const heading = sources.map(
    ({ dir, kind, seed }) =>
      `${dir}: ${kind} of the ensemble ${ensembleName(analysis)}, ${dim}D action, seed ${JSON.stringify(seed)}`,
  );
  const [details, results] = [detailTables(analysis), resultTables(analysis)];
  const ordered = analysis.precision ? [...results, ...details] : [...details, ...results];
  const tables = [...ordered, ...withConvention(kineticTables(analysis), analysis)].map(tableLines);
  const verdict = [
    ...answerLines(analysis),
    ...(analysis.chains.length > 0 ? [startCheckLine(analysis)] : []),
    ...warningLines(analysis),
    ...nextLines(analysis),
  ];
  const written = files.length > 0 ? [[`Wrote ${files.length} files in ${dirname(files[0])}`]] : [];
  return [heading, ...tables, verdict, ...written]
    .filter(({ length }) => length > 0)
    .map((lines) => lines.join('\n'))
    .join('\n\n');
}
