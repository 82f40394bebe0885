// Elements' labels on their way into and out of a text file.
import { UNDECODABLE } from '../../io/text-file.js';
import type { Table } from './table.js';

/** A spreadsheet would run such a cell as a formula, unless an apostrophe comes first. */
export const escapeLabel = (label: string): string =>
  /^(?:[\s'=+@＝＋－＠-]|$)/.test(label) ? `'${label}` : label;

export function readLabel(table: Pick<Table, 'declared' | 'reading'>, cell: string, line: number): string {
  if (table.declared?.labelled) return cell.replace(/^'/, '');
  if (cell.includes(UNDECODABLE))
    throw table.reading.error('a label is not UTF-8; save the file as UTF-8', line);
  // macOS stores accents as separate characters.
  return /[^ -~]/.test(cell)
    ? cell
        .normalize('NFC')
        .replace(/[\u200b\ufeff]/g, '')
        .replace(/\u00a0/g, ' ')
    : cell;
}
