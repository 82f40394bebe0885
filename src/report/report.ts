// The report on runs and scans, on a file of action results, or on one causal set.
import { statSync } from 'node:fs';
import { join } from 'node:path';
import { omit } from 'es-toolkit/object';
import { analyzeOptions, parsePaths } from '../analysis/options.js';
import { openSet } from '../counting/given-set.js';
import { givenSetOptions } from '../counting/options.js';
import { holdsActionResults, readActionResults } from '../counting/records/results-file.js';
import { openStudy } from '../storage/open-study.js';
import { InputError } from '../support/errors.js';
import { option, refuseOptions, splitOptions, type Given } from '../support/options.js';
import { parseOptions, pathSchema } from '../support/validation.js';
import { checkReplaceable, writeReport } from './report-files.js';

/** `beta` is the analysis's here, and a chain is reported on through its folder. */
const ofSetFile = omit(givenSetOptions, ['sweep', 'beta']);

export const reportOptions = {
  ...analyzeOptions,
  ...ofSetFile,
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
  const [reading, { out, force, ...settings }] = splitOptions(
    ofSetFile,
    parseOptions(reportOptions, options),
  );
  const [first, ...others] = parsePaths(paths);
  // The pages are imported on demand: the plotting library is slow to load, and most programs never need it.
  if (statSync(first, { throwIfNoEntry: false })?.isDirectory() === false) {
    if (/(^|[\\/])(chain-\d+\.arrow|measured-\d+\.arrow|(run|scan|estimate)\.json)$/.test(first)) {
      throw new InputError(`${first} is part of a run or scan; give its folder instead`);
    }
    const isResults = holdsActionResults(first);
    if (
      others.length > 0 ||
      settings.beta ||
      settings.observables ||
      (settings.cut ?? settings.level) !== undefined
    ) {
      const holds = isResults ? 'holds action results, which take' : 'is a file, which takes';
      throw new InputError(
        `${first} ${holds} no further paths, no beta and no cut, and no observables or level`,
      );
    }
    const target = pagePath(out ?? `${first.replace(/\.arrow$/, '')}-report.html`);
    if (isResults) {
      refuseOptions(reading, 'action results');
      const results = readActionResults(first);
      const { actionPage } = await import('./action-page.js');
      return writeReport(actionPage(first, results), target, force);
    }
    checkReplaceable(target, force);
    const { signal, onProgress } = settings;
    const given = await openSet(first, reading, { signal });
    const { setPage } = await import('./sets/set-page.js');
    return writeReport(await setPage(first, given, { signal, onProgress }), target, force);
  }
  refuseOptions(reading, 'the folder of a run or scan');
  const studies = [first, ...others].map((dir) => openStudy(dir));
  const target = out === undefined ? join(first, 'report.html') : pagePath(out);
  checkReplaceable(target, force);
  const { studyPage } = await import('./study-page.js');
  return writeReport(await studyPage(studies, settings), target, force);
}
