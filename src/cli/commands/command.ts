// What a command declares. Declarations import nothing heavy, so that `mcmc --help` is instant.

export interface Flag {
  /** As in `--steps-per-sweep <count>`. The option's key is the name in camel case. */
  usage: string;
  /** `numbers` takes 1,2,3 or FROM:TO:COUNT. A `path` in a run file is relative to that file. */
  type: 'number' | 'numbers' | 'text' | 'texts' | 'path' | 'switch';
  help: string;
  /** For a `path`: words that are not file names. */
  keywords?: readonly string[];
}

/** The flags that were given, by flag or by run file. The library validates them and holds the defaults. */
export type Options = Record<string, unknown>;

export interface Context {
  /** Aborts on SIGINT and SIGTERM. */
  signal: AbortSignal;
  /** Reports the finished fraction on stderr; cheap to call often. */
  onProgress: (fraction: number) => void;
  /** Writes one line to stderr. */
  note: (line: string) => void;
}

export interface Outcome {
  /** What `--json` prints. */
  json: unknown;
  text: string;
  exitCode?: number;
}

export interface Command {
  name: string;
  summary: string;
  /** Such as `<dir>` or `[file]`. */
  argument?: { usage: string; help: string };
  /** `--json` and `--config` are added to every command. */
  flags: Flag[];
  examples: string[];
  /** Imports the library on demand. */
  execute(options: Options, context: Context, argument: string, allArguments: string[]): Promise<Outcome>;
}
