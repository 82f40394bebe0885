// The folder for tables or figures.
import { mkdirSync } from 'node:fs';
import { InputError, messageOf } from '../support/errors.js';

export function createFolder(folder: string): void {
  try {
    mkdirSync(folder, { recursive: true });
  } catch (error) {
    throw new InputError(`cannot create ${folder}: ${messageOf(error)}`);
  }
}
