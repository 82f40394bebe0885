// Numbers as programs and people spell them.

const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
const MISSING =
  /^(?:[+-]?(?:nan|inf|infinity|∞)|n\/?a|null|none|missing|indeterminate|#[a-z/0]+[!?]|#n\/a)$/i;
const FULL_WIDTH = /[\uff0b-\uff19]/g;

/** The cell for a binary file's value that is no number and no text. */
export const OPAQUE = '(no plain value)';

export type DecimalMark = '.' | ',';

/** NaN unless the whole cell is a decimal number. Fortran's 1D-3 and Mathematica's 1*^-3 count. */
export function parseNumber(cell: string, mark: DecimalMark = '.'): number {
  if (mark === '.' && DECIMAL.test(cell)) return Number(cell);
  // Beside decimal commas, a point may separate thousands.
  if (mark === ',' && cell.includes('.')) return NaN;
  const plain = cell
    .trim()
    .replace(FULL_WIDTH, (character) => character.normalize('NFKC'))
    .replace(/[\u2212\u2013]/g, '-')
    .replace(/d(?=[+-]\d)|\*\^/i, 'e')
    .replace(mark, '.');
  return DECIMAL.test(plain) ? Number(plain) : NaN;
}

export const hasDecimalComma = (cell: string): boolean =>
  cell.includes(',') && !Number.isNaN(parseNumber(cell, ','));

export const isNumber = (cell: string): boolean => !Number.isNaN(parseNumber(cell)) || hasDecimalComma(cell);

/** NaN, NA, #DIV/0! and the like: what stands where a number should have been. */
export const isMissing = (cell: string): boolean => MISSING.test(cell);

/** A matrix entry: 0, 1, or NaN for anything else. */
export function parseBit(cell: string, mark: DecimalMark = '.'): number {
  if (cell === '0' || cell === '0.0') return 0;
  if (cell === '1' || cell === '1.0') return 1;
  if (/^(?:true|false)$/i.test(cell)) return cell.length === 4 ? 1 : 0;
  const value = parseNumber(cell, mark);
  return value === 0 || value === 1 ? value : NaN;
}

/** Data rather than a word of a title or header. */
export const isValue = (cell: string): boolean => isNumber(cell) || isMissing(cell) || parseBit(cell) >= 0;

export const isDigits = (cell: string): boolean => /^\d+$/.test(cell);

/** Whether the cells read 0, 1, 2 … or 1, 2, 3 …, as the row and column numbers of a data frame do. */
export function isCounter(cells: readonly string[]): boolean {
  const first = cells[0] === '1' ? 1 : 0;
  return cells.every((cell, k) => cell === String(first + k));
}

export const hasStrayBracket = (cell: string): boolean =>
  cell.split(/[[{(]/).length !== cell.split(/[\]})]/).length;

export const isArrowColumn = (cells: readonly string[]): boolean =>
  cells.every((cell) => /^(?:-+>|<|≺|→)$/.test(cell));
