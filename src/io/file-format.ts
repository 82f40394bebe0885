// The version of one kind of file, and how its older versions are read.
import { InputError } from '../support/errors.js';

/** Turns the content of one version into that of the next. */
export type Migration = (content: never) => object;

export class FileFormat {
  readonly version: number;

  /** The first migration reads version 1. Adding one raises the version. */
  constructor(private readonly migrations: readonly Migration[] = []) {
    this.version = migrations.length + 1;
  }

  /** Refuses a version that this release cannot read. */
  check(format: unknown, path: string): number {
    if (typeof format !== 'number' || !Number.isInteger(format) || format < 1) {
      throw new InputError(`${path} is damaged: it has no valid format version`);
    }
    if (format <= this.version) return format;
    throw new InputError(
      `${path} has format version ${format}, and this release reads up to ${this.version}: update causet-mcmc`,
    );
  }

  /** The content as the present version has it. */
  upgrade<Content>(content: { format?: unknown } | null, path: string): Content {
    const pending = this.migrations.slice(this.check(content?.format, path) - 1);
    return pending.reduce<unknown>((older, migrate) => migrate(older as never), content) as Content;
  }
}
