// The wording that every reader's errors and notes share.
import { InputError } from '../../support/errors.js';

/** The file being read, and what the user should be told about how it was read. */
export class Reading {
  readonly notes: string[] = [];

  constructor(readonly path: string) {}

  private at(text: string, line?: number): string {
    return `${this.path}${line === undefined ? '' : `, line ${line}`}: ${text}`;
  }

  error(cause: string, line?: number): InputError {
    return new InputError(this.at(cause, line));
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

export function count(amount: number, noun: string): string {
  return `${amount} ${noun}${amount === 1 ? '' : 's'}`;
}
