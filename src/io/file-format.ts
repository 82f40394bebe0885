import { InputError } from '../support/errors.js';

/** The version of run.json, scan.json, the chains' Arrow files and their journals. */
export const FORMAT_VERSION = 1;

export function checkFormat(format: unknown, path: string): void {
  if (format === FORMAT_VERSION) return;
  throw new InputError(
    typeof format === 'number' && format > FORMAT_VERSION
      ? `${path} has format version ${format}, and this release reads up to ${FORMAT_VERSION}: update causet-mcmc`
      : `${path} is damaged: it has no valid format version`,
  );
}
