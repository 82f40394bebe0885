// Runs a decoder, and turns whatever goes wrong into a cause.
import { InputError, messageOf } from '../../support/errors.js';
import { containerOf } from './containers.js';
import type { NamedArray, Request } from './named-array.js';

export type Decoded = { arrays: NamedArray[] } | { cause: string };

export async function decodeHere(file: Uint8Array, request: Request): Promise<Decoded> {
  const container = containerOf(file)!;
  const { decode } = await container.load();
  try {
    return { arrays: await decode(file, request) };
  } catch (error) {
    if (error instanceof InputError) return { cause: error.message };
    const detail = messageOf(error)
      .slice(0, 100)
      .replace(/[^ -~]+/g, ' ');
    return { cause: `the ${container.name} file is damaged or of a kind that is not read (${detail})` };
  }
}
