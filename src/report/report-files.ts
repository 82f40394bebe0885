// Writes a report. Each file ends in a checksum, by which the next report knows that nobody has edited it.
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, rmSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { createFolder } from '../analysis/create-folder.js';
import { writeAtomically } from '../io/atomic-file.js';
import { InputError } from '../support/errors.js';
import { readText } from '../io/text-file.js';
import { pageMarkup, type Page } from './drawing/page.js';
import type { ReportFiles } from './report.js';

const sealOf = (content: string) =>
  `\n<!-- causet-mcmc ${createHash('sha256').update(content).digest('hex')} -->\n`;
const SEAL_LENGTH = sealOf('').length;

function isUntouched(path: string): boolean {
  if (!statSync(path).isFile()) return false;
  const text = readText(path);
  return text.slice(-SEAL_LENGTH) === sealOf(text.slice(0, -SEAL_LENGTH));
}

export function checkReplaceable(path: string, force: boolean): void {
  if (!existsSync(path)) return;
  if (statSync(path).isDirectory()) throw new InputError(`${path} is a folder; choose another --out`);
  if (force || isUntouched(path)) return;
  throw new InputError(
    `${path} was edited, or is no report's; choose another --out, or replace it with --force`,
  );
}

/** The figures of `name.html` go into `name-figures/`, from which those of an earlier report are cleared. */
export function writeReport(page: Page, out: string, force: boolean): ReportFiles {
  const folder = out.replace(/\.html?$/i, '-figures');
  const figures = page.sections.flatMap((section) => section.figures ?? []);
  const files = new Map(figures.map(({ name, svg }) => [join(folder, `${name}.svg`), svg]));
  const figurePaths = [...files.keys()];
  files.set(out, pageMarkup(page));
  for (const path of files.keys()) checkReplaceable(path, force);

  for (const needed of [dirname(out), folder]) createFolder(needed);
  for (const [path, content] of files) writeAtomically(path, content + sealOf(content));
  for (const path of readdirSync(folder).map((name) => join(folder, name))) {
    if (path.endsWith('.svg') && !files.has(path) && isUntouched(path)) rmSync(path);
  }
  return { out, figures: figurePaths };
}
