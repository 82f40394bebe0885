// The report on runs and scans, or on a file of action results.
import { statSync } from 'node:fs';
import { join } from 'node:path';
import { analyzeOptions, parsePaths } from '../analysis/options.js';
import { readActionResults } from '../counting/records/results-file.js';
import { openStudy } from '../storage/open-study.js';
import { InputError } from '../support/errors.js';
import { option, type Given } from '../support/options.js';
import { parseOptions, pathSchema } from '../support/validation.js';
import { checkReplaceable, writeReport } from './report-files.js';

export const reportOptions = {
  ...analyzeOptions,
  out: option(
    pathSchema,
    'an .html file, or a folder (default: report.html in the study, or beside the file)',
  ),
};

export type ReportOptions = Given<typeof reportOptions>;

function pagePath(out: string): string {
  return /\.html?$/i.test(out) ? out : join(out, 'report.html');
}

// Declared here, so that the public types do not reach those of the plotting library.
export interface ReportFiles {
  /** The HTML page. */
  out: string;
  /** An SVG file for each figure. */
  figures: string[];
}

/** Writes one self-contained HTML page, and each of its figures as an SVG file. */
export async function report(
  paths: string | readonly string[],
  options: ReportOptions = {},
): Promise<ReportFiles> {
  const { out, force, ...settings } = parseOptions(reportOptions, options);
  const [first, ...others] = parsePaths(paths);
  // The pages are imported on demand: the plotting library is slow to load, and most programs never need it.
  if (statSync(first, { throwIfNoEntry: false })?.isFile()) {
    if (/(^|[\\/])(chain-\d+\.arrow|run\.json|scan\.json)$/.test(first)) {
      throw new InputError(`${first} is part of a run or scan; give its folder instead`);
    }
    const results = readActionResults(first);
    if (others.length > 0 || settings.beta || settings.cut !== undefined) {
      throw new InputError(`${first} holds action results, which take no further paths, no beta and no cut`);
    }
    const { actionPage } = await import('./action-page.js');
    return writeReport(
      actionPage(first, results),
      pagePath(out ?? `${first.replace(/\.arrow$/, '')}-report.html`),
      force,
    );
  }
  const studies = [first, ...others].map((dir) => openStudy(dir));
  const target = out === undefined ? join(first, 'report.html') : pagePath(out);
  checkReplaceable(target, force);
  const { studyPage } = await import('./study-page.js');
  return writeReport(await studyPage(studies, settings), target, force);
}
