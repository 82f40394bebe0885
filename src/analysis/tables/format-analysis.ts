// An analysis as text. The verdict comes last, where a terminal leaves it in view.
import { dirname } from 'node:path';
import { textTable } from '../../support/text-table.js';
import { detailTables, verdictTables } from './display-tables.js';
import { ensembleName, type Analysis } from './results.js';

export function formatAnalysis(analysis: Analysis): string {
  const { sources, dim, warnings } = analysis;
  const heading = sources.map(
    ({ dir, kind, seed }) =>
      `${dir}: ${kind} of the ensemble ${ensembleName(analysis)}, ${dim}D action, seed ${JSON.stringify(seed)}`,
  );
  const tables = [...detailTables(analysis), ...verdictTables(analysis)].map(({ title, rows, notes }) => [
    title,
    textTable(rows),
    ...notes,
  ]);
  const written = analysis.files?.length
    ? [`Wrote ${analysis.files.length} files in ${dirname(analysis.files[0])}`]
    : [];
  return [heading, ...tables, warnings.map((warning) => `warning: ${warning}`), written]
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.join('\n'))
    .join('\n\n');
}
