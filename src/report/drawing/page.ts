// The report as one HTML page, without scripts or outside files.
import type { DisplayTable } from '../../analysis/tables/display-tables.js';
import { VERSION } from '../../support/version.js';
import type { Figure } from './figure.js';
import { escapeMarkup } from './markup.js';

export interface Section {
  title: string;
  tables?: DisplayTable[];
  figures?: Figure[];
  /** Tables that are folded away until the reader opens them. */
  details?: DisplayTable[];
  /** The whole section is. */
  folded?: boolean;
}

export interface Page {
  title: string;
  facts: [name: string, value: string][];
  warnings: string[];
  /** The numbers that were asked for, which come before the facts. */
  lead?: DisplayTable[];
  sections: Section[];
}

const STYLE = `
body { font: 15px/1.5 system-ui, 'Liberation Sans', sans-serif; color: #222; background: white; max-width: 1160px;
  margin: 2rem auto; padding: 0 1rem; overflow-wrap: anywhere }
h1 { font-size: 1.6rem; margin-bottom: 0.5rem }
h2 { font-size: 1.25rem; margin-top: 2.5rem; border-bottom: 1px solid #ccc }
h3 { font-size: 1rem; margin: 1.5rem 0 0.3rem }
dl { display: grid; grid-template-columns: max-content 1fr; gap: 0 1rem }
dt, figcaption, footer, .note { color: #555 }
dd { margin: 0 }
nav a { margin-right: 1.2rem; color: #0072b2; display: inline-block }
.warning { border-left: 4px solid #d55e00; background: #fdf3ec; padding: 0.4rem 0.8rem; margin: 0.5rem 0 }
.note, figcaption, footer { font-size: 0.875rem }
.note { margin: 0.2rem 0 }
.scroll { overflow-x: auto }
table { border-collapse: collapse; font-size: 0.875rem; font-variant-numeric: tabular-nums; white-space: nowrap }
th, td { text-align: left; padding: 0.15rem 1.2rem 0.15rem 0; border-bottom: 1px solid #e4e4e4 }
summary { cursor: pointer; margin: 0.4rem 0 }
summary h2 { display: inline; font-size: 1.05rem; border: none }
.figures { display: flex; flex-wrap: wrap; column-gap: 12px }
figure { margin: 0; max-width: 100%; display: grid; align-content: start; break-inside: avoid }
figure > svg { max-width: 100%; height: auto }
figcaption { width: 0; min-width: 100% }
code { display: inline-block }
footer { margin-top: 3rem }`;

const element = (tag: string, text: string, attributes = '') =>
  `<${tag}${attributes}>${escapeMarkup(text)}</${tag}>`;

function tableMarkup({ rows: [header, ...rows], notes }: DisplayTable): string {
  const line = (tag: string, cells: string[]) =>
    `<tr>${cells.map((cell) => element(tag, cell)).join('')}</tr>`;
  const body = rows.map((cells) => line('td', cells)).join('\n');
  const table = `<table><thead>${line('th', header)}</thead><tbody>${body}</tbody></table>`;
  return `<div class="scroll">${table}</div>${notes.map((note) => element('p', note, ' class="note"')).join('')}`;
}

const titledTable = (table: DisplayTable) => element('h3', table.title) + tableMarkup(table);

function figureMarkup({ name, title, caption, svg }: Figure): string {
  const text = `${escapeMarkup(caption)} ${element('code', `${name}.svg`)}`;
  return `<figure>${element('h3', title)}${svg}<figcaption>${text}</figcaption></figure>`;
}

function sectionMarkup(
  { title, tables = [], figures = [], details = [], folded }: Section,
  index: number,
): string {
  const heading = element('h2', title, ` id="section-${index}"`);
  const body = [
    ...tables.map(titledTable),
    `<div class="figures">${figures.map(figureMarkup).join('\n')}</div>`,
    ...details.map((table) => `<details>${element('summary', table.title)}${tableMarkup(table)}</details>`),
  ].join('\n');
  return folded ? `<details><summary>${heading}</summary>${body}</details>` : `${heading}\n${body}`;
}

export function pageMarkup({ title, facts, warnings, lead = [], sections }: Page): string {
  const filled = sections.filter(
    ({ tables, figures, details }) => tables?.length || figures?.length || details?.length,
  );
  const links = filled.map((section, index) => element('a', section.title, ` href="#section-${index}"`));
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
${element('title', title)}
<style>${STYLE}</style>
</head>
<body>
${element('h1', title)}
${warnings.map((warning) => element('p', warning, ' class="warning"')).join('\n')}
${lead.map(titledTable).join('\n')}
<dl>${facts.map(([name, value]) => element('dt', name) + element('dd', value)).join('')}</dl>
${links.length > 1 ? `<nav>${links.join(' ')}</nav>` : ''}
${filled.map(sectionMarkup).join('\n')}
<footer>causet-mcmc ${VERSION}</footer>
</body>
</html>`;
}
