// The wording that every reader's errors and notes share.
import { InputError } from '../../support/errors.js';

type CutLine = { line: number; cells: string[] };

/** The file being read, and what the user should be told about how it was read. */
export class Reading {
  readonly notes: string[] = [];
  /** Such as gzip and Parquet, from the outside in. */
  readonly containers: string[] = [];
  /** Those that were used, by name or number. */
  columns?: string;
  /** The lines that are neither blank nor data: comments, titles and the header. */
  skipped = 0;
  /** Why time may run the other way in the set that was read. */
  directionDoubt?: { text: string; grave: boolean };
  /** What the positions in messages count. */
  unit: 'line' | 'row' = 'line';

  constructor(readonly path: string) {}

  private at(text: string, line?: number): string {
    return `${this.path}${line ? `, ${this.unit} ${line}` : ''}: ${text}`;
  }

  summary(format: string, n: number): string {
    const within = this.containers.length > 0 ? ` in ${this.containers.toReversed().join(' in ')}` : '';
    const skipped = this.unit === 'line' && `${count(this.skipped, 'line')} skipped`;
    const parts = [`read as ${format}${within}`, count(n, 'element'), this.columns, skipped];
    return this.at(parts.filter(Boolean).join('; '));
  }

  error(cause: string, line?: number): InputError {
    return new InputError(this.at(cause, line));
  }

  /** An error if it is grave and a note if not, unless the time-reversed order will do. */
  doubtDirection(cause: string, grave: boolean, allowDual = false): void {
    if (allowDual) this.directionDoubt = { text: this.at(cause), grave };
    else if (grave) throw this.error(cause);
    else this.note(cause);
  }

  /** Of a line that may be `other` than data. With `orElse`, the way to keep it as data, this is an error. */
  doubtLine({ line, cells }: CutLine, other: string, orElse?: string | false, n?: number | string): void {
    const advice = `put # before it${n ? ` and give --n ${n}` : ''}`;
    const doubt = `${quote(cells.join(' '))} may be ${other}; if so, ${advice}`;
    if (orElse) throw this.error(`${doubt}; if not, ${orElse}`, line);
    this.note(`${doubt}; it was read as data`, line);
  }

  note(text: string, line?: number): void {
    this.notes.push(this.at(text, line));
  }
}

/** A user's text, fit for a one-line message: quoted, short and without control characters. */
export function quote(text: string): string {
  const short = text.length > 40 ? `${text.slice(0, 37)}...` : text;
  return JSON.stringify(short).replace(/[\p{Cc}\p{Zl}\p{Zp}]/gu, '?');
}

export const listOf = (names: readonly string[]): string =>
  `${names.slice(0, 12).map(quote).join(', ')}${names.length > 12 ? ' …' : ''}`;

export function count(amount: number, noun: string): string {
  return `${amount} ${noun}${amount === 1 ? '' : 's'}`;
}
