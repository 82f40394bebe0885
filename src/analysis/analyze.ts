// The analysis of runs and scans on disk.
import { openStudy } from '../storage/open-study.js';
import { parseOptions } from '../support/validation.js';
import { analyzeStudies } from './analyze-studies.js';
import { analyzeOptions, parsePaths, type AnalyzeOptions } from './options.js';
import type { Analysis } from './tables/results.js';
import { checkTableFolder, writeTables } from './tables/write-tables.js';

/**
 * Analyses runs and scans, finished or not. Several folders are pooled by N and ε, and their sizes are fitted
 * together. With `out`, each table is also written there as Arrow and CSV.
 */
export async function analyze(
  dirs: string | readonly string[],
  options: AnalyzeOptions = {},
): Promise<Analysis> {
  const { out, force, ...settings } = parseOptions(analyzeOptions, options);
  const studies = parsePaths(dirs).map((dir) => openStudy(dir));
  if (out !== undefined) checkTableFolder(out, force);
  const analysis = await analyzeStudies(studies, settings);
  return out === undefined ? analysis : { ...analysis, files: writeTables(analysis, out, force) };
}
