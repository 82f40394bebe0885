// The one place where users' text files are decoded.
import { readFileSync } from 'node:fs';
import { InputError, codeOf, messageOf } from '../support/errors.js';

const CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file',
  EISDIR: 'it is a folder',
  EACCES: 'permission denied',
};

export function readError(path: string, error: unknown): InputError {
  return new InputError(`cannot read ${path}: ${CAUSES[codeOf(error) ?? ''] ?? messageOf(error)}`);
}

export function readBytes(path: string): Buffer {
  try {
    return readFileSync(path);
  } catch (error) {
    throw readError(path, error);
  }
}

/** The encoding that a file's first bytes show. UTF-16 without a mark betrays itself by its zero bytes. */
export function encodingOf(start: Uint8Array): 'utf-8' | 'utf-16le' | 'utf-16be' {
  if (start[0] === 0xff && start[1] === 0xfe) return 'utf-16le';
  if (start[0] === 0xfe && start[1] === 0xff) return 'utf-16be';
  if (start[0] && start[1] === 0 && start[2] && start[3] === 0) return 'utf-16le';
  if (start[0] === 0 && start[1] && start[2] === 0 && start[3]) return 'utf-16be';
  return 'utf-8';
}

/** What a byte of a legacy code page decodes to. Which page it was cannot be told, so none is guessed. */
export const UNDECODABLE = '\ufffd';

/** Decodes UTF-8 or UTF-16, without the byte-order mark. */
export function decodeText(bytes: Uint8Array): string {
  return new TextDecoder(encodingOf(bytes)).decode(bytes);
}

/** Refuses bytes that do not decode: in a seed or a path, a wrong letter would pass unseen. */
export function readText(path: string): string {
  const text = decodeText(readBytes(path));
  const damage = text.indexOf(UNDECODABLE);
  if (damage < 0) return text;
  const line = text.slice(0, damage).split(/\r\n?|\n/).length;
  throw new InputError(`${path}, line ${line}: the text is not UTF-8; save the file as UTF-8`);
}
