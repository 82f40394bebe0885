// Writes a report. The page ends in a checksum, by which the next report knows that nobody has edited it.
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, readdirSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { makeFolder, replaceFile } from '../io/atomic-file.js';
import { InputError } from '../support/errors.js';
import { pageMarkup, type Page } from './drawing/page.js';

const sealOf = (content: string) =>
  `\n<!-- causet-mcmc ${createHash('sha256').update(content).digest('hex')} -->\n`;
const unsealed = (text: string) => text.replace(/\n<!-- causet-mcmc \w{64} -->\n$/, '');
const edited = (path: string) =>
  new InputError(`${path} was edited, or is no report's; choose another --out, or replace it with --force`);

/** The earlier page at this path, if there is one. */
export function checkReplaceable(path: string, force: boolean): string | undefined {
  if (!existsSync(path)) return undefined;
  if (statSync(path).isDirectory()) throw new InputError(`${path} is a folder; choose another --out`);
  const text = readFileSync(path, 'utf8');
  if (force || text.endsWith(sealOf(unsealed(text)))) return text;
  throw edited(path);
}

/** The figures of `name.html` go into `name-figures/`, from which those of an earlier report are cleared. */
export function writeReport(page: Page, out: string, force: boolean): { out: string; figures: string[] } {
  const folder = out.replace(/\.html?$/i, '-figures');
  const figures = new Map(
    page.sections.flatMap(({ figures = [] }) =>
      figures.map(({ name, svg }) => [join(folder, `${name}.svg`), svg]),
    ),
  );
  const earlier = checkReplaceable(out, force);
  makeFolder(folder);
  // A page holds the text of each of its figures.
  const isEarlier = (path: string) =>
    earlier?.includes(`</h3>${unsealed(readFileSync(path, 'utf8'))}<figcaption>`);
  const found = readdirSync(folder, { withFileTypes: true }).flatMap((entry) =>
    entry.isFile() && entry.name.endsWith('.svg') ? join(folder, entry.name) : [],
  );
  const changed = found.find((path) => figures.has(path) && isEarlier(path) === false);
  if (changed && !force) throw edited(changed);

  const stale = found.filter((path) => !figures.has(path) && isEarlier(path));
  const markup = pageMarkup(page);
  for (const [path, content] of [...figures, [out, markup + sealOf(markup)]]) replaceFile(path, content);
  for (const path of stale) rmSync(path);
  return { out, figures: [...figures.keys()] };
}
