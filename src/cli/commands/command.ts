// What a command's module exports.
import type { taskOptions } from '../../native/work.js';
import type { Declarations, Given } from '../../support/options.js';

/** The flags that were given, by flag or by run file. The library validates them and holds the defaults. */
export type Options = Record<string, unknown>;

/** The signal aborts on SIGINT, SIGTERM and their like. Progress and notes go to stderr. */
export type Context = Required<Pick<Given<typeof taskOptions>, 'signal' | 'onProgress' | 'onNote'>>;

export interface Outcome {
  /** What `--json` prints. */
  json: unknown;
  text: string;
  exitCode?: number;
}

export interface Command {
  /** Those with help are its flags. `--json` and `--config` are added to every command. */
  options: Declarations;
  execute(options: Options, context: Context, positional: string[]): Promise<Outcome>;
}

/** For work that stopped early. A signal that reached only another rank counts as SIGTERM. */
export const STOP_CODES = { 'max-time': 75, signal: 143 };
